<?xml version="1.0" encoding="UTF-8"?>
<HighSchoolTimetableArchive>
  <Instances>
    <Instance Id="small">
      <MetaData><Name>A made-up school</Name></MetaData>
      <Times>
        <TimeGroups><Day Id="Lun"><Name>Lunes</Name></Day><Day Id="Mar"><Name>Martes</Name></Day></TimeGroups>
        <Time Id="Lun1"><Name>Lun 1</Name><Day Reference="Lun"/></Time>
        <Time Id="Lun2"><Name>Lun 2</Name><Day Reference="Lun"/></Time>
        <Time Id="Lun3"><Name>Lun 3</Name><Day Reference="Lun"/></Time>
        <Time Id="Lun4"><Name>Lun 4</Name><Day Reference="Lun"/></Time>
        <Time Id="Mar1"><Name>Mar 1</Name><Day Reference="Mar"/></Time>
        <Time Id="Mar2"><Name>Mar 2</Name><Day Reference="Mar"/></Time>
        <Time Id="Mar3"><Name>Mar 3</Name><Day Reference="Mar"/></Time>
      </Times>
      <Resources>
        <ResourceTypes><ResourceType Id="Class"/><ResourceType Id="Teacher"/></ResourceTypes>
        <Resource Id="c"><Name>Séptimo</Name><ResourceType Reference="Class"/></Resource>
        <Resource Id="t1"><Name>T1</Name><ResourceType Reference="Teacher"/></Resource>
        <Resource Id="t2"><Name>T2</Name><ResourceType Reference="Teacher"/></Resource>
      </Resources>
      <Events>
        <EventGroups><Course Id="art"/><Course Id="maths"/><EventGroup Id="all"/></EventGroups>
        <Event Id="a&amp;m">
          <Name>Art</Name><Duration>2</Duration><Course Reference="art"/>
          <Resources><Resource Reference="c"/><Resource Reference="t1"/></Resources>
          <EventGroups><EventGroup Reference="all"/></EventGroups>
        </Event>
        <Event Id="m">
          <Name>Maths</Name><Duration>3</Duration><Course Reference="maths"/>
          <Resources><Resource Reference="c"/><Resource Reference="t2"/></Resources>
          <EventGroups><EventGroup Reference="all"/></EventGroups>
        </Event>
      </Events>
      <Constraints>
        <AssignTimeConstraint Id="assign">
          <Name>assign</Name><Required>true</Required><Weight>1</Weight><CostFunction>Linear</CostFunction>
          <AppliesTo><EventGroups><EventGroup Reference="all"/></EventGroups></AppliesTo>
        </AssignTimeConstraint>
        <AvoidClashesConstraint Id="clashes">
          <Name>clashes</Name><Required>true</Required><Weight>1</Weight><CostFunction>Linear</CostFunction>
          <AppliesTo><Resources><Resource Reference="c"/><Resource Reference="t1"/><Resource Reference="t2"/></Resources></AppliesTo>
        </AvoidClashesConstraint>
        <SplitEventsConstraint Id="split">
          <Name>split</Name><Required>true</Required><Weight>1</Weight><CostFunction>Linear</CostFunction>
          <AppliesTo><EventGroups><EventGroup Reference="all"/></EventGroups></AppliesTo>
          <MinimumDuration>1</MinimumDuration><MaximumDuration>2</MaximumDuration>
          <MinimumAmount>1</MinimumAmount><MaximumAmount>999</MaximumAmount>
        </SplitEventsConstraint>
        <SpreadEventsConstraint Id="spread">
          <Name>spread</Name><Required>true</Required><Weight>1</Weight><CostFunction>Linear</CostFunction>
          <AppliesTo><EventGroups><EventGroup Reference="art"/><EventGroup Reference="maths"/></EventGroups></AppliesTo>
          <TimeGroups>
            <TimeGroup Reference="Lun"><Minimum>0</Minimum><Maximum>1</Maximum></TimeGroup>
            <TimeGroup Reference="Mar"><Minimum>0</Minimum><Maximum>1</Maximum></TimeGroup>
          </TimeGroups>
        </SpreadEventsConstraint>
        <PreferTimesConstraint Id="doubles-fit">
          <Name>doubles-fit</Name><Required>true</Required><Weight>1</Weight><CostFunction>Linear</CostFunction>
          <AppliesTo><EventGroups><EventGroup Reference="all"/></EventGroups></AppliesTo>
          <Times>
            <Time Reference="Lun1"/><Time Reference="Lun2"/><Time Reference="Lun3"/>
            <Time Reference="Mar1"/><Time Reference="Mar2"/>
          </Times>
          <Duration>2</Duration>
        </PreferTimesConstraint>
        <DistributeSplitEventsConstraint Id="doubles">
          <Name>doubles</Name><Required>false</Required><Weight>1</Weight><CostFunction>Linear</CostFunction>
          <AppliesTo><EventGroups><EventGroup Reference="all"/></EventGroups></AppliesTo>
          <Duration>2</Duration><Minimum>1</Minimum><Maximum>1</Maximum>
        </DistributeSplitEventsConstraint>
        <AvoidUnavailableTimesConstraint Id="away">
          <Name>away</Name><Required>true</Required><Weight>1</Weight><CostFunction>Linear</CostFunction>
          <AppliesTo><Resources><Resource Reference="t1"/></Resources></AppliesTo>
          <Times><Time Reference="Mar1"/></Times>
        </AvoidUnavailableTimesConstraint>
        <ClusterBusyTimesConstraint Id="days">
          <Name>days</Name><Required>false</Required><Weight>9</Weight><CostFunction>Linear</CostFunction>
          <AppliesTo><Resources><Resource Reference="t1"/><Resource Reference="t2"/></Resources></AppliesTo>
          <TimeGroups><TimeGroup Reference="Lun"/><TimeGroup Reference="Mar"/></TimeGroups>
          <Minimum>0</Minimum><Maximum>1</Maximum>
        </ClusterBusyTimesConstraint>
      </Constraints>
    </Instance>
  </Instances>
  <SolutionGroups>
    <SolutionGroup Id="first">
      <MetaData><Contributor/><Date/><Description>Made up</Description></MetaData>
      <Solution Reference="small">
        <Events>
          <Event Reference="a&amp;m"><Time Reference="Lun1"/></Event>
          <Event Reference="m"><Duration>1</Duration><Time Reference="Lun3"/></Event>
          <Event Reference="m"><Duration>2</Duration><Time Reference="Mar1"/></Event>
        </Events>
      </Solution>
    </SolutionGroup>
  </SolutionGroups>
</HighSchoolTimetableArchive>
