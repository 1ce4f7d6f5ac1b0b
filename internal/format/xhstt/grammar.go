package xhstt

import "horario/internal/format/xmltree"

// grammar is all that XHSTT has. Which parts suit which kind of constraint is for partsOf to say.
var grammar = xmltree.Grammar{
	"archive": "@Id MetaData:metadata Instances:instances SolutionGroups:groups",
	// Only the chosen instance and the chosen solution are read, each by its own type.
	"instances": "Instance:skip",
	"groups":    "SolutionGroup:group",
	"group":     "@Id MetaData:metadata Solution:skip",
	"metadata":  "Name Contributor Date Country Description Publication Remarks",

	"instance":  "@Id MetaData:metadata Times:times Resources:resources Events:events Constraints:constraints",
	"named":     "@Id Name?",
	"reference": "@Reference",

	"times":      "TimeGroups:timeGroups Time:time",
	"timeGroups": "Week:named Day:named TimeGroup:named",
	"time":       "@Id Name? Week:reference Day?:reference TimeGroups:timeGroupList",

	"resources":      "ResourceTypes:resourceTypes ResourceGroups:resourceGroups Resource:resource",
	"resourceTypes":  "ResourceType:named",
	"resourceGroups": "ResourceGroup:resourceGroup",
	"resourceGroup":  "@Id Name? ResourceType:reference",
	"resource":       "@Id Name? ResourceType?:reference ResourceGroups:resourceGroupList",

	"events":      "EventGroups:eventGroups Event:event",
	"eventGroups": "Course:named EventGroup:named",
	"event": "@Id @Color Name? Duration? Workload? Course:reference Time?:reference Resources:needs " +
		"ResourceGroups:resourceGroupList EventGroups:eventGroupList",
	"needs": "Resource:need",
	"need":  "@Reference Role? ResourceType?:reference Workload?",

	"constraints": "*:constraint",
	"constraint": "@Id Name? Required? Weight? CostFunction? AppliesTo?:points Role? Duration? Minimum? Maximum? " +
		"MinimumDuration? MaximumDuration? MinimumAmount? MaximumAmount? Times:timeList TimeGroups:limitedList " +
		"Resources:resourceList ResourceGroups:resourceGroupList",
	"points": "Events:eventList EventGroups:eventGroupList EventPairs:pairs " +
		"Resources:resourceList ResourceGroups:resourceGroupList",
	"pairs":             "EventPair:pair",
	"pair":              "FirstEvent?:reference SecondEvent?:reference MinSeparation? MaxSeparation?",
	"limitedList":       "TimeGroup:limited Day:limited Week:limited",
	"limited":           "@Reference Minimum? Maximum?",
	"timeList":          "Time:reference",
	"timeGroupList":     "TimeGroup:reference",
	"resourceList":      "Resource:reference",
	"resourceGroupList": "ResourceGroup:reference",
	"eventList":         "Event:reference",
	"eventGroupList":    "EventGroup:reference",

	"solution":    "@Reference Description RunningTime Events:pieces Report:skip",
	"pieces":      "Event:piece",
	"piece":       "@Reference Duration? Time?:reference Resources:assignments",
	"assignments": "Resource:assignment",
	"assignment":  "@Reference Role?",
}
