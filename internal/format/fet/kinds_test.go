package fet

// kinds has a pattern for every kind of constraint that fet-cl 6.8 takes, after the modes in which it is tried: Official,
// Mornings-Afternoons, Terms and Block-planning. A pattern is what sample.with takes, with these marks:
//
//	{a|b}      one of those
//	*, T*, S*  at its start: people of any sort, teachers, or students
//	~          a weight that may be under 100
//	#1, #2, #3 different activities; #A and #B are two lists of them with none in common
//	@5         so many hours
//	;          another constraint follows
var kinds = [][2]string{
	{"OMTB", "BreakTimes Break_Time={@2|@4}"},
	{"OMB", "TeacherNotAvailableTimes Teacher={T|U} Not_Available_Time=@4"},
	{"OMB", "StudentsSetNotAvailableTimes Students={Y|A|A1} Not_Available_Time=@4"},
	{"OM", "ActivityPreferredStartingTime ~ Activity_Id=#1 {Preferred_Day=d2|Preferred_Hour=h2|Preferred_Day=d1 Preferred_Hour=h2}"},
	{"OM", "ActivityPreferredDay ~ Activity_Id=#1 Preferred_Day=d2"},
	{"OM", "ActivityPreferredStartingTimes ~ Activity_Id=#1 Preferred_Starting_Time=@6"},
	{"OM", "ActivityPreferredTimeSlots ~ Activity_Id=#1 Preferred_Time_Slot=@9"},
	{"OM", "ActivitiesPreferredStartingTimes ~ " + filter + " Preferred_Starting_Time=@10"},
	{"OM", "ActivitiesPreferredTimeSlots ~ " + filter + " Preferred_Time_Slot=@11"},
	{"OM", "SubactivitiesPreferredStartingTimes ~ Component_Number={1|2} Subject_Name=S Preferred_Starting_Time=@10"},
	{"OM", "SubactivitiesPreferredTimeSlots ~ Component_Number={1|2} Subject_Name=S Preferred_Time_Slot=@11"},

	{"OMT", "MinDaysBetweenActivities ~ Consecutive_If_Same_Day={true|false} Activity_Id=#A MinDays={1|1|2}"},
	{"M", "MinHalfDaysBetweenActivities ~ Consecutive_If_Same_Day={true|false} Activity_Id=#A MinDays={1|2}"},
	{"OM", "MaxDaysBetweenActivities ~ Activity_Id=#A MaxDays={0|1}"},
	{"M", "MaxHalfDaysBetweenActivities ~ Activity_Id=#A MaxDays={1|2}"},
	{"T", "MaxTermsBetweenActivities ~ Activity_Id=#A MaxTerms={0|1}"},
	{"OMB", "MinGapsBetweenActivities ~ Activity_Id=#A MinGaps={1|2|3}"},
	{"B", "MaxGapsBetweenActivities ~ Activity_Id=#A MaxGaps={0|1}"},
	{"OM", "ActivitiesSameStartingTime ~ Activity_Id=#1,#2"},
	{"OM", "ActivitiesSameStartingDay ~ Activity_Id=#A"},
	{"OMB", "ActivitiesSameStartingHour ~ Activity_Id=#A"},
	{"OMB", "ActivitiesNotOverlapping ~ Activity_Id=#A,#B"},
	{"OM", "ActivityTagsNotOverlapping ~ Number_of_Activity_Tags=2 Activity_Tag=N1,N2"},
	{"OM", "TwoActivitiesConsecutive ~ " + pair},
	{"OM", "TwoActivitiesGrouped ~ " + pair},
	{"OM", "ThreeActivitiesGrouped ~ " + pair + " Third_Activity_Id=#3"},
	{"OM", "TwoActivitiesOrdered ~ " + pair},
	{"OM", "TwoActivitiesOrderedIfSameDay ~ " + pair},
	{"OM", "TwoSetsOfActivitiesOrdered ~ First_Activities_Ids_Set=#A Second_Activities_Ids_Set=#B"},
	{"OM", "Activity{Ends|Begins}StudentsDay Activity_Id=#1"},
	{"OM", "Activity{Ends|Begins}TeachersDay Activity_Id=#1"},
	{"OM", "Activities{End|Begin}StudentsDay " + filter},
	{"OM", "Activities{End|Begin}TeachersDay " + filter},

	{"OMB", "ActivitiesOccupyMaxTimeSlotsFromSelection Activity_Id=#A,#B Selected_Time_Slot=@7 Max_Number_of_Occupied_Time_Slots={0|1|2}"},
	{"OM", "ActivitiesOccupyMinTimeSlotsFromSelection Activity_Id=#A,#B Selected_Time_Slot=@6 Min_Number_of_Occupied_Time_Slots={1|3}"},
	{"OMB", "ActivitiesMaxSimultaneousInSelectedTimeSlots Activity_Id=#A,#B Selected_Time_Slot=@10 Max_Number_of_Simultaneous_Activities=1"},
	{"OM", "ActivitiesMinSimultaneousInSelectedTimeSlots Activity_Id=#A,#B Selected_Time_Slot=@2 " +
		"Min_Number_of_Simultaneous_Activities={1 Allow_Empty_Slots=false|2 Allow_Empty_Slots=true}"},
	{"B", "MaxTotalActivitiesFromSetInSelectedTimeSlots Activity_Id=#A,#B Selected_Time_Slot=@8 Max_Total_Number_of_Activities={1|2}"},
	{"T", "ActivitiesMaxInATerm Activity_Id=#A,#B Max_Number_of_Activities_in_A_Term=2"},
	{"T", "ActivitiesMinInATerm Activity_Id=#A,#B Min_Number_of_Activities_in_A_Term={1|2} Allow_Empty_Terms={true|false}"},
	{"T", "ActivitiesOccupyMaxTerms Activity_Id=#A Max_Number_of_Occupied_Terms=1"},

	{"OMB", "*MaxHoursDaily ~ Maximum_Hours_Daily={2|3}"},
	{"M", "*MaxHoursDailyRealDays ~ Maximum_Hours_Daily={2|3|4}"},
	{"O", "*ActivityTagMaxHoursDaily ~ " + tagged + " Maximum_Hours_Daily={1|2}"},
	{"M", "T*ActivityTagMaxHoursDaily ~ " + tagged + " Maximum_Hours_Daily={1|2}"},
	{"M", "*ActivityTagMaxHoursDailyRealDays ~ " + tagged + " Maximum_Hours_Daily={1|2}"},
	{"OM", "*MaxHoursContinuously ~ Maximum_Hours_Continuously={1|2}"},
	{"OM", "*ActivityTagMaxHoursContinuously ~ " + tagged + " Maximum_Hours_Continuously={1|2}"},
	{"M", "*MaxHoursPerAllAfternoons Maximum_Hours_Per_All_Afternoons={1|2}"},
	{"OM", "T*MinHoursDaily Minimum_Hours_Daily=2 Allow_Empty_Days=true"},
	{"OM", "S*MinHoursDaily Minimum_Hours_Daily={1 Allow_Empty_Days=false|2 Allow_Empty_Days=false|2 Allow_Empty_Days=true}"},
	{"M", "T*MinHoursDailyRealDays Minimum_Hours_Daily={2|3} Allow_Empty_Days=true"},
	{"OM", "*ActivityTagMinHoursDaily " + tagged + " Minimum_Hours_Daily={1|2} Allow_Empty_Days={true|false}"},
	{"M", "TeacherMinHoursPerMorning Teacher_Name=T Minimum_Hours_Per_Morning=3 Allow_Empty_Mornings=true" + teacherMin},
	{"M", "S*MinHoursPerMorning Minimum_Hours_Per_Morning=2 Allow_Empty_Mornings={true|false}" + studentsMin},
	{"M", "TeacherMinHoursPerAfternoon Teacher_Name=T Minimum_Hours_Per_Afternoon=3 Allow_Empty_Afternoons=true" + teacherMin},
	{"M", "S*MinHoursPerAfternoon Minimum_Hours_Per_Afternoon=2 Allow_Empty_Afternoons={true|false}" + studentsMin},
	{"O", "*MaxSpanPerDay Max_Span={2|3} Allow_One_Day_Exception_of_Plus_One=false"},
	{"OM", "T*MaxSpanPerDay Max_Span=2 Allow_One_Day_Exception_of_Plus_One=true"},
	{"M", "*MaxSpanPerRealDay Max_Span={3|5}"},
	{"M", "T*MaxSpanPerRealDay Max_Span={3|4} Allow_One_Day_Exception_of_Plus_One=true"},

	{"OMB", "*MaxDaysPerWeek Max_Days_Per_Week={2|3}"},
	{"OM", "T*MinDaysPerWeek Minimum_Days_Per_Week={2|3}"},
	{"M", "*MaxRealDaysPerWeek Max_Days_Per_Week={1|2}"},
	{"M", "T*MinRealDaysPerWeek Minimum_Days_Per_Week={2|3}"},
	{"M", "*{MaxMorningsPerWeek Max_Mornings|MaxAfternoonsPerWeek Max_Afternoons}_Per_Week=1"},
	{"M", "*MinMorningsPerWeek Minimum_Mornings_Per_Week=2 Min_Mornings_Per_Week=2"},
	{"M", "*MinAfternoonsPerWeek Minimum_Afternoons_Per_Week=1 Min_Afternoons_Per_Week=1"},
	{"OM", "*IntervalMaxDaysPerWeek " + interval},
	{"M", "*{Morning|Afternoon}IntervalMaxDaysPerWeek " + interval},
	{"M", "T*MaxTwoConsecutive{Mornings|Afternoons}"},
	{"M", "*MaxThreeConsecutiveDays Allow_Afternoon_Morning_Afternoon_Morning_Exception={true|false}"},
	{"O", "*MinRestingHours Minimum_Resting_Hours={1|2|3|5} Circular={true|false}"},
	{"M", "*MinRestingHoursBetweenMorningAndAfternoon Minimum_Resting_Hours={1|2|4}"},

	{"OM", "*MaxGapsPerDay Max_Gaps={0|1}"},
	{"OM", "*MaxGapsPerWeek Max_Gaps={0|1}"},
	{"M", "T*MaxGapsPerMorningAndAfternoon Max_Gaps={0|1}"},
	{"M", "*MaxGapsPerRealDay Max_Gaps={0|1|2}"},
	{"M", "T*MaxGapsPerRealDay Max_Gaps={0|1} Allow_One_Day_Exception_of_Plus_One=true"},
	{"M", "*MaxGapsPerWeekForRealDays Max_Gaps={0|2}"},
	{"M", "T*MaxZeroGapsPerAfternoon; TeachersMaxGapsPerWeek Max_Gaps=3"},
	{"OM", "S*EarlyMaxBeginningsAtSecondHour Max_Beginnings_At_Second_Hour={0|1|2}"},
	{"M", "*{Mornings|Afternoons}EarlyMaxBeginningsAtSecondHour Max_Beginnings_At_Second_Hour={0|1}"},
	{"OM", "*MinGapsBetweenActivityTag Activity_Tag=X MinGaps={1|2}"},
	{"OM", "*MinGapsBetweenOrderedPairOfActivityTags First_Activity_Tag=N2 Second_Activity_Tag=N1 MinGaps={1|2}"},
	{"M", "*MaxTwoActivityTagsPer{Day|RealDay}FromN1N2N3"},

	{"OM", "ActivityPreferredRoom ~ Activity_Id=#1 Room={P|Both}; SubjectPreferredRooms ~ Subject=S " + choice},
	{"O", "ActivityPreferredRooms ~ Activity_Id=#1 " + choice + "; ActivityTagPreferredRoom ~ Activity_Tag=X Room=Q"},
	{"O", "SubjectPreferredRoom ~ Subject=S Room={P|Both}; ActivityTagPreferredRooms ~ Activity_Tag=X " + choice},
	{"O", "SubjectActivityTagPreferred{Room ~ Room=P|Rooms ~ Preferred_Room=P,R} Subject=S Activity_Tag=X"},
	{"O", "TeacherHome{Room ~ Room=P|Rooms ~ Preferred_Room=P,R} Teacher=T; ActivityTagPreferredRoom ~ Activity_Tag=X Room=Q"},
	{"O", "StudentsSetHome{Room ~ Room=P|Rooms ~ Preferred_Room=P,R} Students=A; TeacherHomeRooms ~ Teacher=T " + choice},
	{"OMB", "RoomNotAvailableTimes ~ Room={P|Q|Both} Not_Available_Time=@6" + housed},
	{"OMB", "TeacherRoomNotAvailableTimes ~ Teacher=T Room={P|Q|Both} Not_Available_Time=@6" + housed},
	{"OMB", "ActivitiesOccupyMaxDifferentRooms Activity_Id=#A,#B Max_Number_of_Different_Rooms={1|2}" + housed},
	{"OM", "ActivitiesSameRoomIfConsecutive Activity_Id=#A,#B" + housed},
	{"OM", "*MaxBuildingChangesPer{Day Max_Building_Changes_Per_Day|Week Max_Building_Changes_Per_Week}={0|1}" + housed},
	{"OM", "*MaxRoomChangesPer{Day Max_Room_Changes_Per_Day|Week Max_Room_Changes_Per_Week}={0|1}" + housed},
	{"M", "*Max{BuildingChangesPerRealDay Max_Building|RoomChangesPerRealDay Max_Room}_Changes_Per_Day={0|1}" + housed},
	{"OM", "*MinGapsBetween{BuildingChanges Min_Gaps_Between_Building|RoomChanges Min_Gaps_Between_Room}_Changes={1|2}" + housed},
}

const (
	filter   = "{Subject_Name=Z|Students_Name=A1|Students_Name=B|Teacher_Name=U|Activity_Tag_Name=X|Activity_Tag_Name=N1}"
	pair     = "First_Activity_Id=#1 Second_Activity_Id=#2"
	tagged   = "Activity_Tag=X Activity_Tag_Name=X"
	interval = "Interval_Start_Hour={h1|h2|h3} Interval_End_Hour={h4|} Max_Days_Per_Week={0|1|2}"
	choice   = "Preferred_Room={P,Q|P,R|P,Q,Small|Q,R|R,Both}"
	housed   = "; SubjectPreferredRooms Subject=S " + choice + "; SubjectPreferredRooms ~ Subject=Z " + choice
	// FET takes a min for half of the days only beside one for them all.
	teacherMin  = "; TeacherMinHoursDaily Teacher_Name=T Minimum_Hours_Daily=2 Allow_Empty_Days=true"
	studentsMin = "; StudentsMinHoursDaily Minimum_Hours_Daily=1 Allow_Empty_Days=true"
)
