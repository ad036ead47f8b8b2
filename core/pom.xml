<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.lundberg</groupId>
    <artifactId>lundberg-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>lundberg-core</artifactId>
  <description>What every layer shares: exact numbers, values with their error, and refusals.</description>
</project>
