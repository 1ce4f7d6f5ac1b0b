package cnf

const TrialSize = trialSize
