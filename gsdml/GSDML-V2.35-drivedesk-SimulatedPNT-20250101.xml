<?xml version="1.0" encoding="UTF-8"?>
<!-- This describes drivedesk's simulator. It is not NORD's file and does not fit a real interface. -->
<!-- The device ID and the module numbers are drivedesk's own. -->
<ISO15745Profile xmlns="http://www.profibus.com/GSDML/2003/11/DeviceProfile" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.profibus.com/GSDML/2003/11/DeviceProfile ..\xsd\GSDML-DeviceProfile-V2.35.xsd">
  <ProfileHeader>
    <ProfileIdentification>PROFINET Device Profile</ProfileIdentification>
    <ProfileRevision>1.00</ProfileRevision>
    <ProfileName>Device Profile for PROFINET Devices</ProfileName>
    <ProfileSource>PROFIBUS Nutzerorganisation e. V. (PNO)</ProfileSource>
    <ProfileClassID>Device</ProfileClassID>
    <ISO15745Reference>
      <ISO15745Part>4</ISO15745Part>
      <ISO15745Edition>1</ISO15745Edition>
      <ProfileTechnology>GSDML</ProfileTechnology>
    </ISO15745Reference>
  </ProfileHeader>
  <ProfileBody>
    <DeviceIdentity VendorID="0x0189" DeviceID="0xDD01">
      <InfoText TextId="DAP_info"/>
      <VendorName Value="drivedesk simulator"/>
    </DeviceIdentity>
    <DeviceFunction>
      <Family MainFamily="Drives" ProductFamily="drivedesk simulator"/>
    </DeviceFunction>
    <ApplicationProcess>
      <DeviceAccessPointList>
        <DeviceAccessPointItem ID="DAP" PNIO_Version="V2.35" PhysicalSlots="0..10" FixedInSlots="0" ModuleIdentNumber="0x00000001" MinDeviceInterval="32" DNS_CompatibleName="simulated-pnt" ObjectUUID_LocalIndex="1" DeviceAccessSupported="true" NumberOfDeviceAccessAR="1" MultipleWriteSupported="true" CheckDeviceID_Allowed="true" NameOfStationNotTransferable="false" LLDP_NoD_Supported="true" ResetToFactoryModes="2">
          <ModuleInfo>
            <Name TextId="DAP"/>
            <InfoText TextId="DAP_info"/>
          </ModuleInfo>
          <CertificationInfo ConformanceClass="A" ApplicationClass="" NetloadClass="I"/>
          <IOConfigData MaxInputLength="256" MaxOutputLength="256"/>
          <UseableModules>
            <ModuleItemRef ModuleItemTarget="IO" AllowedInSlots="2"/>
            <ModuleItemRef ModuleItemTarget="PPO1" AllowedInSlots="3..10"/>
            <ModuleItemRef ModuleItemTarget="PPO2" AllowedInSlots="3..10"/>
            <ModuleItemRef ModuleItemTarget="PPO3" AllowedInSlots="3..10"/>
            <ModuleItemRef ModuleItemTarget="PPO4" AllowedInSlots="3..10"/>
            <ModuleItemRef ModuleItemTarget="PPO6" AllowedInSlots="3..10"/>
          </UseableModules>
          <VirtualSubmoduleList>
            <VirtualSubmoduleItem ID="DAP_1" SubmoduleIdentNumber="0x00000001" FixedInSubslots="1" MayIssueProcessAlarm="false">
              <IOData/>
              <ModuleInfo>
                <Name TextId="DAP"/>
                <InfoText TextId="DAP_info"/>
              </ModuleInfo>
            </VirtualSubmoduleItem>
          </VirtualSubmoduleList>
          <SystemDefinedSubmoduleList>
            <InterfaceSubmoduleItem ID="Interface" SubslotNumber="32768" SubmoduleIdentNumber="0x00008000" TextId="Interface" SupportedRT_Classes="RT_CLASS_1" SupportedProtocols="LLDP" PTP_BoundarySupported="true" DCP_BoundarySupported="true">
              <ApplicationRelations StartupMode="Advanced">
                <TimingProperties SendClock="32" ReductionRatio="1 2 4 8 16 32 64 128 256 512"/>
              </ApplicationRelations>
            </InterfaceSubmoduleItem>
            <PortSubmoduleItem ID="Port1" SubslotNumber="32769" SubmoduleIdentNumber="0x00008001" TextId="Port_1">
              <MAUTypeList>
                <MAUTypeItem Value="16"/>
              </MAUTypeList>
            </PortSubmoduleItem>
            <PortSubmoduleItem ID="Port2" SubslotNumber="32770" SubmoduleIdentNumber="0x00008002" TextId="Port_2">
              <MAUTypeList>
                <MAUTypeItem Value="16"/>
              </MAUTypeList>
            </PortSubmoduleItem>
          </SystemDefinedSubmoduleList>
        </DeviceAccessPointItem>
      </DeviceAccessPointList>
      <ModuleList>
        <ModuleItem ID="IO" ModuleIdentNumber="0x00000020">
          <ModuleInfo>
            <Name TextId="IO"/>
            <InfoText TextId="IO_info"/>
          </ModuleInfo>
          <VirtualSubmoduleList>
            <VirtualSubmoduleItem ID="IO_1" SubmoduleIdentNumber="0x00000001" FixedInSubslots="1" MayIssueProcessAlarm="false">
              <IOData>
                <Input Consistency="All items consistency">
                  <DataItem DataType="Unsigned16" TextId="Inputs"/>
                </Input>
                <Output Consistency="All items consistency">
                  <DataItem DataType="Unsigned16" TextId="Outputs"/>
                </Output>
              </IOData>
              <ModuleInfo>
                <Name TextId="IO"/>
                <InfoText TextId="IO_info"/>
              </ModuleInfo>
            </VirtualSubmoduleItem>
          </VirtualSubmoduleList>
        </ModuleItem>
        <ModuleItem ID="PPO1" ModuleIdentNumber="0x00000101">
          <ModuleInfo>
            <Name TextId="PPO1"/>
            <InfoText TextId="PPO1_info"/>
          </ModuleInfo>
          <VirtualSubmoduleList>
            <VirtualSubmoduleItem ID="PPO1_1" SubmoduleIdentNumber="0x00000001" FixedInSubslots="1" MayIssueProcessAlarm="false">
              <IOData>
                <Input Consistency="All items consistency">
                  <DataItem DataType="Unsigned16" TextId="PKE"/>
                  <DataItem DataType="Unsigned16" TextId="IND"/>
                  <DataItem DataType="Unsigned16" TextId="PWE1"/>
                  <DataItem DataType="Unsigned16" TextId="PWE2"/>
                  <DataItem DataType="Unsigned16" TextId="Status_word"/>
                  <DataItem DataType="Unsigned16" TextId="Actual_value_1"/>
                </Input>
                <Output Consistency="All items consistency">
                  <DataItem DataType="Unsigned16" TextId="PKE"/>
                  <DataItem DataType="Unsigned16" TextId="IND"/>
                  <DataItem DataType="Unsigned16" TextId="PWE1"/>
                  <DataItem DataType="Unsigned16" TextId="PWE2"/>
                  <DataItem DataType="Unsigned16" TextId="Control_word"/>
                  <DataItem DataType="Unsigned16" TextId="Setpoint_1"/>
                </Output>
              </IOData>
              <ModuleInfo>
                <Name TextId="PPO1"/>
                <InfoText TextId="PPO1_info"/>
              </ModuleInfo>
            </VirtualSubmoduleItem>
          </VirtualSubmoduleList>
        </ModuleItem>
        <ModuleItem ID="PPO2" ModuleIdentNumber="0x00000102">
          <ModuleInfo>
            <Name TextId="PPO2"/>
            <InfoText TextId="PPO2_info"/>
          </ModuleInfo>
          <VirtualSubmoduleList>
            <VirtualSubmoduleItem ID="PPO2_1" SubmoduleIdentNumber="0x00000001" FixedInSubslots="1" MayIssueProcessAlarm="false">
              <IOData>
                <Input Consistency="All items consistency">
                  <DataItem DataType="Unsigned16" TextId="PKE"/>
                  <DataItem DataType="Unsigned16" TextId="IND"/>
                  <DataItem DataType="Unsigned16" TextId="PWE1"/>
                  <DataItem DataType="Unsigned16" TextId="PWE2"/>
                  <DataItem DataType="Unsigned16" TextId="Status_word"/>
                  <DataItem DataType="Unsigned16" TextId="Actual_value_1"/>
                  <DataItem DataType="Unsigned16" TextId="Actual_value_2"/>
                  <DataItem DataType="Unsigned16" TextId="Actual_value_3"/>
                </Input>
                <Output Consistency="All items consistency">
                  <DataItem DataType="Unsigned16" TextId="PKE"/>
                  <DataItem DataType="Unsigned16" TextId="IND"/>
                  <DataItem DataType="Unsigned16" TextId="PWE1"/>
                  <DataItem DataType="Unsigned16" TextId="PWE2"/>
                  <DataItem DataType="Unsigned16" TextId="Control_word"/>
                  <DataItem DataType="Unsigned16" TextId="Setpoint_1"/>
                  <DataItem DataType="Unsigned16" TextId="Setpoint_2"/>
                  <DataItem DataType="Unsigned16" TextId="Setpoint_3"/>
                </Output>
              </IOData>
              <ModuleInfo>
                <Name TextId="PPO2"/>
                <InfoText TextId="PPO2_info"/>
              </ModuleInfo>
            </VirtualSubmoduleItem>
          </VirtualSubmoduleList>
        </ModuleItem>
        <ModuleItem ID="PPO3" ModuleIdentNumber="0x00000103">
          <ModuleInfo>
            <Name TextId="PPO3"/>
            <InfoText TextId="PPO3_info"/>
          </ModuleInfo>
          <VirtualSubmoduleList>
            <VirtualSubmoduleItem ID="PPO3_1" SubmoduleIdentNumber="0x00000001" FixedInSubslots="1" MayIssueProcessAlarm="false">
              <IOData>
                <Input Consistency="All items consistency">
                  <DataItem DataType="Unsigned16" TextId="Status_word"/>
                  <DataItem DataType="Unsigned16" TextId="Actual_value_1"/>
                </Input>
                <Output Consistency="All items consistency">
                  <DataItem DataType="Unsigned16" TextId="Control_word"/>
                  <DataItem DataType="Unsigned16" TextId="Setpoint_1"/>
                </Output>
              </IOData>
              <ModuleInfo>
                <Name TextId="PPO3"/>
                <InfoText TextId="PPO3_info"/>
              </ModuleInfo>
            </VirtualSubmoduleItem>
          </VirtualSubmoduleList>
        </ModuleItem>
        <ModuleItem ID="PPO4" ModuleIdentNumber="0x00000104">
          <ModuleInfo>
            <Name TextId="PPO4"/>
            <InfoText TextId="PPO4_info"/>
          </ModuleInfo>
          <VirtualSubmoduleList>
            <VirtualSubmoduleItem ID="PPO4_1" SubmoduleIdentNumber="0x00000001" FixedInSubslots="1" MayIssueProcessAlarm="false">
              <IOData>
                <Input Consistency="All items consistency">
                  <DataItem DataType="Unsigned16" TextId="Status_word"/>
                  <DataItem DataType="Unsigned16" TextId="Actual_value_1"/>
                  <DataItem DataType="Unsigned16" TextId="Actual_value_2"/>
                  <DataItem DataType="Unsigned16" TextId="Actual_value_3"/>
                </Input>
                <Output Consistency="All items consistency">
                  <DataItem DataType="Unsigned16" TextId="Control_word"/>
                  <DataItem DataType="Unsigned16" TextId="Setpoint_1"/>
                  <DataItem DataType="Unsigned16" TextId="Setpoint_2"/>
                  <DataItem DataType="Unsigned16" TextId="Setpoint_3"/>
                </Output>
              </IOData>
              <ModuleInfo>
                <Name TextId="PPO4"/>
                <InfoText TextId="PPO4_info"/>
              </ModuleInfo>
            </VirtualSubmoduleItem>
          </VirtualSubmoduleList>
        </ModuleItem>
        <ModuleItem ID="PPO6" ModuleIdentNumber="0x00000106">
          <ModuleInfo>
            <Name TextId="PPO6"/>
            <InfoText TextId="PPO6_info"/>
          </ModuleInfo>
          <VirtualSubmoduleList>
            <VirtualSubmoduleItem ID="PPO6_1" SubmoduleIdentNumber="0x00000001" FixedInSubslots="1" MayIssueProcessAlarm="false">
              <IOData>
                <Input Consistency="All items consistency">
                  <DataItem DataType="Unsigned16" TextId="Status_word"/>
                  <DataItem DataType="Unsigned16" TextId="Actual_value_1"/>
                  <DataItem DataType="Unsigned16" TextId="Actual_value_2"/>
                  <DataItem DataType="Unsigned16" TextId="Actual_value_3"/>
                  <DataItem DataType="Unsigned16" TextId="Actual_value_4"/>
                  <DataItem DataType="Unsigned16" TextId="Actual_value_5"/>
                </Input>
                <Output Consistency="All items consistency">
                  <DataItem DataType="Unsigned16" TextId="Control_word"/>
                  <DataItem DataType="Unsigned16" TextId="Setpoint_1"/>
                  <DataItem DataType="Unsigned16" TextId="Setpoint_2"/>
                  <DataItem DataType="Unsigned16" TextId="Setpoint_3"/>
                  <DataItem DataType="Unsigned16" TextId="Setpoint_4"/>
                  <DataItem DataType="Unsigned16" TextId="Setpoint_5"/>
                </Output>
              </IOData>
              <ModuleInfo>
                <Name TextId="PPO6"/>
                <InfoText TextId="PPO6_info"/>
              </ModuleInfo>
            </VirtualSubmoduleItem>
          </VirtualSubmoduleList>
        </ModuleItem>
      </ModuleList>
      <ChannelDiagList>
        <ChannelDiagItem ErrorType="1256">
          <Name TextId="Error_1000"/>
          <Help TextId="Error_1000_help"/>
        </ChannelDiagItem>
        <ChannelDiagItem ErrorType="1266">
          <Name TextId="Error_1010"/>
          <Help TextId="Error_1010_help"/>
        </ChannelDiagItem>
        <ChannelDiagItem ErrorType="1276">
          <Name TextId="Error_1020"/>
          <Help TextId="Error_1020_help"/>
        </ChannelDiagItem>
        <ChannelDiagItem ErrorType="1286">
          <Name TextId="Error_1030"/>
          <Help TextId="Error_1030_help"/>
        </ChannelDiagItem>
        <ChannelDiagItem ErrorType="5756">
          <Name TextId="Error_5500"/>
          <Help TextId="Error_5500_help"/>
        </ChannelDiagItem>
        <ChannelDiagItem ErrorType="5758">
          <Name TextId="Error_5502"/>
          <Help TextId="Error_5502_help"/>
        </ChannelDiagItem>
        <ChannelDiagItem ErrorType="5759">
          <Name TextId="Error_5503"/>
          <Help TextId="Error_5503_help"/>
        </ChannelDiagItem>
        <ChannelDiagItem ErrorType="5760">
          <Name TextId="Error_5504"/>
          <Help TextId="Error_5504_help"/>
        </ChannelDiagItem>
        <ChannelDiagItem ErrorType="5761">
          <Name TextId="Error_5505"/>
          <Help TextId="Error_5505_help"/>
        </ChannelDiagItem>
        <ChannelDiagItem ErrorType="5896">
          <Name TextId="Error_5640"/>
          <Help TextId="Error_5640_help"/>
        </ChannelDiagItem>
      </ChannelDiagList>
      <ExternalTextList>
        <PrimaryLanguage>
          <Text TextId="DAP" Value="Simulated PNT interface"/>
          <Text TextId="DAP_info" Value="drivedesk's simulator of a PNT interface. Not NORD's file, and not for real devices."/>
          <Text TextId="Inputs" Value="Inputs"/>
          <Text TextId="Outputs" Value="Outputs"/>
          <Text TextId="IO" Value="Interface I/O"/>
          <Text TextId="IO_info" Value="The simulated interface's own inputs and outputs"/>
          <Text TextId="PKE" Value="PKE"/>
          <Text TextId="IND" Value="IND"/>
          <Text TextId="PWE1" Value="PWE1"/>
          <Text TextId="PWE2" Value="PWE2"/>
          <Text TextId="Status_word" Value="Status word"/>
          <Text TextId="Actual_value_1" Value="Actual value 1"/>
          <Text TextId="Control_word" Value="Control word"/>
          <Text TextId="Setpoint_1" Value="Setpoint 1"/>
          <Text TextId="PPO1" Value="PPO1"/>
          <Text TextId="PPO1_info" Value="A simulated inverter: 4 PKW and 2 PZD words"/>
          <Text TextId="Actual_value_2" Value="Actual value 2"/>
          <Text TextId="Actual_value_3" Value="Actual value 3"/>
          <Text TextId="Setpoint_2" Value="Setpoint 2"/>
          <Text TextId="Setpoint_3" Value="Setpoint 3"/>
          <Text TextId="PPO2" Value="PPO2"/>
          <Text TextId="PPO2_info" Value="A simulated inverter: 4 PKW and 4 PZD words"/>
          <Text TextId="PPO3" Value="PPO3"/>
          <Text TextId="PPO3_info" Value="A simulated inverter: 2 PZD words"/>
          <Text TextId="PPO4" Value="PPO4"/>
          <Text TextId="PPO4_info" Value="A simulated inverter: 4 PZD words"/>
          <Text TextId="Actual_value_4" Value="Actual value 4"/>
          <Text TextId="Actual_value_5" Value="Actual value 5"/>
          <Text TextId="Setpoint_4" Value="Setpoint 4"/>
          <Text TextId="Setpoint_5" Value="Setpoint 5"/>
          <Text TextId="PPO6" Value="PPO6"/>
          <Text TextId="PPO6_info" Value="A simulated inverter: 6 PZD words"/>
          <Text TextId="Port_1" Value="Port 1"/>
          <Text TextId="Port_2" Value="Port 2"/>
          <Text TextId="Error_1000" Value="EEPROM error"/>
          <Text TextId="Error_1000_help" Value="Check shields and earthing and restart it. Replace it if the error returns."/>
          <Text TextId="Error_1010" Value="No 24 V on the system bus"/>
          <Text TextId="Error_1010_help" Value="Measure the 24 V at the system bus terminals."/>
          <Text TextId="Error_1020" Value="Bus timeout"/>
          <Text TextId="Error_1020_help" Value="Check that the PLC runs, and that the timeout is longer than its cycle."/>
          <Text TextId="Error_1030" Value="System bus off"/>
          <Text TextId="Error_1030_help" Value="Check the 24 V, both signal wires and the two terminations."/>
          <Text TextId="Error_5500" Value="Configuration error"/>
          <Text TextId="Error_5500_help" Value="Check the Ethernet cable and the device at its other end."/>
          <Text TextId="Error_5502" Value="System bus hardware error"/>
          <Text TextId="Error_5502_help" Value="Check shields and earthing, and keep the bus away from motor cables."/>
          <Text TextId="Error_5503" Value="Safety hardware error"/>
          <Text TextId="Error_5503_help" Value="Remove sources of interference and restart the interface."/>
          <Text TextId="Error_5504" Value="Inverter lost"/>
          <Text TextId="Error_5504_help" Value="See in P173 which one, then check its supply and bus cable."/>
          <Text TextId="Error_5505" Value="Controller lost"/>
          <Text TextId="Error_5505_help" Value="Check the PLC and the network between."/>
          <Text TextId="Error_5640" Value="MAC address error"/>
          <Text TextId="Error_5640_help" Value="Restart the interface. Replace it if the error stays."/>
          <Text TextId="Interface" Value="Interface"/>
        </PrimaryLanguage>
      </ExternalTextList>
    </ApplicationProcess>
  </ProfileBody>
</ISO15745Profile>
