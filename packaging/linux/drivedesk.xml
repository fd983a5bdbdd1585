<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-drivedesk-project">
    <comment>drivedesk project</comment>
    <sub-class-of type="text/plain"/>
    <icon name="drivedesk"/>
    <!-- Other programs use .ron too, so the first line decides. -->
    <magic priority="80"><match type="string" offset="0:3" value="// A drivedesk project"/></magic>
  </mime-type>
</mime-info>
