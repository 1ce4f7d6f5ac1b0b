package fet

// Limits on a FET file, beside those on any XML file and on the school that it becomes.
const (
	// MaxFileSize is the most bytes in a file: nearly three times the largest of FET's examples, and read in about 2 s.
	MaxFileSize = 16 << 20
	// maxSteps is the most pairs of things, such as a constraint and an activity, that reading may look at.
	// A short constraint can speak of every activity, so the size of the file alone does not bound the time.
	maxSteps = 30_000_000
	// maxErrors is the most faults reported. One name that is missing can cause thousands.
	maxErrors = 20
	// newestVersion is the last major version of FET whose files were checked against this reader.
	newestVersion = 7
)
