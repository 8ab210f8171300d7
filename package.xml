<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>Springs</name>
  <description>Size springs from what they must do, model them, check their clearance and export STEP.</description>
  <version>0.1.0</version>
  <date>2026-12-20</date>
  <maintainer email="maintainers@springwb.invalid">The Springs workbench project</maintainer>
  <license file="LICENSE">LGPL-2.1-or-later</license>
  <icon>icons/workbench.svg</icon>
  <content>
    <workbench>
      <name>Springs</name>
      <classname>SpringsWorkbench</classname>
      <subdirectory>./</subdirectory>
      <icon>icons/workbench.svg</icon>
      <tag>spring</tag>
      <tag>mechanical</tag>
    </workbench>
  </content>
</package>
