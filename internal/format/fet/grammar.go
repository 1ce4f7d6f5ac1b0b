package fet

import "horario/internal/format/xmltree"

// described is what FET 7 gives most things that have a name.
const described = "Name Long_Name Code Comments "

// grammar is all that FET 5 to 7.12 write. Much of it bears on no timetable, or only through constraints that are
// unsupported. Which parts suit which kind of constraint is for that kind's reader to say.
var grammar = xmltree.Grammar{
	"fet": "@version Mode Institution_Name Comments Number_of_Terms Number_of_Days_Per_Term Days_List?:days Hours_List?:hours " +
		"Real_Days_List:realDays Real_Hours_List:realHours Subjects_List:subjects Activity_Tags_List:tags Teachers_List:teachers " +
		"Students_List:years Activities_List:activities Buildings_List:buildings Rooms_List:rooms " +
		"Time_Constraints_List:constraints Space_Constraints_List:constraints Timetable_Generation_Options_List:options " +
		"Exception_Teachers_One_Day_List:exceptions Exception_Teachers_Two_Days_List:exceptions " +
		"Exception_Teachers_Three_Days_List:exceptions Exception_Teachers_Four_Days_List:exceptions " +
		"Exception_Teachers_Five_Days_List:exceptions",
	"named":      described,
	"days":       "Number Number_of_Days Name Day:named",
	"hours":      "Number Number_of_Hours Name Hour:named",
	"realDays":   "Number_of_Real_Days Real_Day:named",
	"realHours":  "Number_of_Real_Hours Real_Hour:named",
	"subjects":   "Subject:named",
	"tags":       "Activity_Tag:tag",
	"tag":        described + "Printable",
	"teachers":   "Teacher:teacher",
	"teacher":    described + "Target_Number_of_Hours Mornings_Afternoons_Behavior Qualified_Subjects:qualified",
	"qualified":  "Qualified_Subject",
	"exceptions": "Teacher",
	"years":      "Year:year",
	"year":       described + "Number_of_Students Number_of_Categories Category:category First_Category_Is_Permanent Separator Group:group",
	"category":   "Number_of_Divisions Division",
	"group":      described + "Number_of_Students Subgroup:subgroup",
	"subgroup":   described + "Number_of_Students",
	"activities": "Activity:activity",
	"activity": "Teacher Subject Activity_Tag Students Duration Total_Duration Id Activity_Group_Id Number_Of_Students " +
		"Number_of_Students Active Comments",
	"buildings": "Building:named",
	"rooms":     "Room:room",
	"room":      described + "Building Capacity Virtual Number_of_Sets_of_Real_Rooms Set_of_Real_Rooms:realRooms",
	"realRooms": "Number_of_Real_Rooms Real_Room",
	"options":   "GroupActivitiesInInitialOrder:constraint",

	"constraints": "Constraint*:constraint",
	"constraint": `Weight_Percentage Active Comments Permanently_Locked

		Teacher Teacher_Name Students Students_Name Subject Subject_Name Activity_Tag Activity_Tag_Name First_Activity_Tag
		Second_Activity_Tag Activity_Id First_Activity_Id Second_Activity_Id Third_Activity_Id Component_Number Duration
		First_Activities_Ids_Set:ids Second_Activities_Ids_Set:ids Room Preferred_Room Real_Room Building

		Day Hour Preferred_Day Preferred_Hour Interval_Start_Day Interval_End_Day Interval_Start_Hour Interval_End_Hour
		Break_Time:time Not_Available_Time:time Preferred_Starting_Time:time Preferred_Time_Slot:time Selected_Time_Slot:time
		Exception_Time_Slot:time First_Time_Slot:time Second_Time_Slot:time Selected_Time_Slot_in_First_Set:time
		Selected_Time_Slot_in_Second_Set:time Selected_Set_of_Time_Slots:times

		Number_of_Activities Number_of_Activity_Tags Number_of_Break_Times Number_of_Exception_Time_Slots
		Number_of_Not_Available_Times Number_of_Preferred_Rooms Number_of_Preferred_Starting_Times Number_of_Preferred_Time_Slots
		Number_of_Real_Rooms Number_of_Selected_Sets_of_Time_Slots Number_of_Selected_Time_Slots
		Number_of_Selected_Time_Slots_in_First_Set Number_of_Selected_Time_Slots_in_Second_Set

		Allow_Afternoon_Morning_Afternoon_Morning_Exception Allow_Empty_Afternoons Allow_Empty_Days Allow_Empty_Mornings
		Allow_Empty_Slots Allow_Empty_Terms Allow_One_Day_Exception_of_Plus_One Circular Consecutive_If_Same_Day
		Keep_Same_Room_In_A_Building

		MaxDays MaxGaps MaxHourlySpan MaxTerms Max_Activities_In_Room Max_Activities_Per_Teacher Max_Activity_Tag_Changes_Per_Day
		Max_Activity_Tag_Changes_Per_Week Max_Afternoons_Per_Week Max_Beginnings_At_Second_Hour Max_Building_Changes_Per_Day
		Max_Building_Changes_Per_Week Max_Days_Per_Week Max_Gaps Max_Hours_Per_Term Max_Mornings_Per_Week
		Max_Number_of_Activities_in_A_Term Max_Number_of_Different_Rooms Max_Number_of_Occupied_Terms
		Max_Number_of_Occupied_Time_Slots Max_Number_of_Simultaneous_Activities Max_Room_Changes_Per_Day Max_Room_Changes_Per_Week
		Max_Single_Gaps Max_Span Max_Total_Number_of_Activities Max_Total_Number_of_Students Maximum_Allowed_Activity_Tags
		Maximum_Hours_Continuously Maximum_Hours_Daily Maximum_Hours_Per_All_Afternoons Maximum_Number_of_Occupied_Sets

		MinDays MinGaps Min_Afternoons_Per_Week Min_Gaps_Between_Building_Changes Min_Gaps_Between_Room_Changes
		Min_Mornings_Per_Week Min_Number_of_Activities_in_A_Term Min_Number_of_Occupied_Time_Slots
		Min_Number_of_Simultaneous_Activities Minimum_Afternoons_Per_Week Minimum_Days_Per_Week Minimum_Days_With_Tag
		Minimum_Hours_Daily Minimum_Hours_Per_Afternoon Minimum_Hours_Per_Morning Minimum_Mornings_Per_Week Minimum_Resting_Hours`,
	"ids":   "Number_of_Activities Activity_Id",
	"times": "Number_of_Selected_Time_Slots Selected_Time_Slot:time",
	"time":  "Day Hour Preferred_Day Preferred_Hour Preferred_Starting_Day Preferred_Starting_Hour Selected_Day Selected_Hour",
}
