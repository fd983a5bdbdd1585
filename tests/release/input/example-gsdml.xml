<?xml version="1.0" encoding="UTF-8"?>
<ISO15745Profile xmlns="http://www.profibus.com/GSDML/2003/11/DeviceProfile">
  <ProfileBody>
    <DeviceIdentity VendorID="0x1234" DeviceID="0x0042">
      <InfoText TextId="head"/>
      <VendorName Value="Example Drives"/>
    </DeviceIdentity>
    <ApplicationProcess>
      <DeviceAccessPointList>
        <DeviceAccessPointItem ID="head" ModuleIdentNumber="0x1" PhysicalSlots="0..2">
          <ModuleInfo><Name TextId="head"/></ModuleInfo>
          <UseableModules>
            <ModuleItemRef ModuleItemTarget="axis" AllowedInSlots="1..2"/>
          </UseableModules>
        </DeviceAccessPointItem>
      </DeviceAccessPointList>
      <ModuleList>
        <ModuleItem ID="axis" ModuleIdentNumber="0x2">
          <ModuleInfo><Name TextId="axis"/></ModuleInfo>
          <UseableSubmodules>
            <SubmoduleItemRef SubmoduleItemTarget="telegram" FixedInSubslots="2"/>
          </UseableSubmodules>
        </ModuleItem>
      </ModuleList>
      <SubmoduleList>
        <SubmoduleItem ID="telegram" SubmoduleIdentNumber="0x7">
          <IOData>
            <Input>
              <DataItem DataType="OctetString" Length="3" TextId="state"/>
              <DataItem DataType="Float32" TextId="speed"/>
            </Input>
          </IOData>
          <RecordDataList>
            <ParameterRecordDataItem Index="5" Length="2">
              <Ref DataType="BitArea" ByteOffset="1" BitOffset="4" BitLength="2" DefaultValue="1"
                   AllowedValues="0..1" ValueItemTarget="stops" TextId="loss"/>
            </ParameterRecordDataItem>
          </RecordDataList>
          <ModuleInfo><Name TextId="telegram"/></ModuleInfo>
        </SubmoduleItem>
      </SubmoduleList>
      <ValueList>
        <ValueItem ID="stops">
          <Assignments>
            <Assign Content="0" TextId="coast"/>
            <Assign Content="1" TextId="ramp"/>
          </Assignments>
        </ValueItem>
      </ValueList>
      <ChannelDiagList>
        <ChannelDiagItem ErrorType="300">
          <Name TextId="hot"/>
          <ExtChannelDiagList>
            <ExtChannelDiagItem ErrorType="2"><Name TextId="limit"/></ExtChannelDiagItem>
          </ExtChannelDiagList>
        </ChannelDiagItem>
      </ChannelDiagList>
      <ExternalTextList>
        <PrimaryLanguage>
          <Text TextId="head" Value="Mover 1"/>
          <Text TextId="axis" Value="Axis"/>
          <Text TextId="telegram" Value="Telegram"/>
          <Text TextId="state" Value="State"/>
          <Text TextId="speed" Value="Speed"/>
          <Text TextId="loss" Value="On bus loss"/>
          <Text TextId="coast" Value="Coast"/>
          <Text TextId="ramp" Value="Ramp"/>
          <Text TextId="hot" Value="Too hot"/>
          <Text TextId="limit" Value="Over 80 °C"/>
        </PrimaryLanguage>
        <Language xml:lang="de">
          <Text TextId="axis" Value="Achse"/>
          <Text TextId="ramp" Value="Rampe"/>
          <Text TextId="hot" Value="Übertemperatur"/>
        </Language>
      </ExternalTextList>
    </ApplicationProcess>
  </ProfileBody>
</ISO15745Profile>
