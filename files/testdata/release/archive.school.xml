<HighSchoolTimetableArchive Id="MadeUp">
<Instances><Instance Id="Small">
<MetaData><Name>A made-up school</Name><Contributor>horario</Contributor><Date>2026</Date><Country>None</Country><Description>Made up</Description></MetaData>
<Times>
<TimeGroups><Day Id="Mon"><Name>Mon</Name></Day><Day Id="Tue"><Name>Tue</Name></Day></TimeGroups>
<Time Id="Mon1"><Name>Mon1</Name><Day Reference="Mon"/></Time><Time Id="Mon2"><Name>Mon2</Name><Day Reference="Mon"/></Time>
<Time Id="Tue1"><Name>Tue1</Name><Day Reference="Tue"/></Time><Time Id="Tue2"><Name>Tue2</Name><Day Reference="Tue"/></Time>
</Times>
<Resources>
<ResourceTypes><ResourceType Id="Class"><Name>Class</Name></ResourceType><ResourceType Id="Teacher"><Name>Teacher</Name></ResourceType></ResourceTypes>
<Resource Id="6A"><Name>6A</Name><ResourceType Reference="Class"/></Resource>
<Resource Id="T1"><Name>T1</Name><ResourceType Reference="Teacher"/></Resource>
</Resources>
<Events>
<Event Id="Art"><Name>Art</Name><Duration>2</Duration><Resources><Resource Reference="6A"/><Resource Reference="T1"/></Resources></Event>
<Event Id="Music"><Name>Music</Name><Duration>1</Duration><Resources><Resource Reference="6A"/><Resource Reference="T1"/></Resources></Event>
</Events>
<Constraints>
<AssignTimeConstraint Id="Assign"><Name>Assign</Name><Required>true</Required><Weight>1</Weight><CostFunction>Linear</CostFunction>
<AppliesTo><Events><Event Reference="Art"/><Event Reference="Music"/></Events></AppliesTo></AssignTimeConstraint>
<AvoidClashesConstraint Id="Clashes"><Name>Clashes</Name><Required>true</Required><Weight>1</Weight><CostFunction>Linear</CostFunction>
<AppliesTo><Resources><Resource Reference="6A"/><Resource Reference="T1"/></Resources></AppliesTo></AvoidClashesConstraint>
</Constraints>
</Instance></Instances>
</HighSchoolTimetableArchive>
