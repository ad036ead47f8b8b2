<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.lundberg</groupId>
    <artifactId>lundberg-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>lundberg-symbolic</artifactId>
  <description>Exact algebra, formulas and their printers.</description>

  <dependencies>
    <dependency>
      <groupId>dev.lundberg</groupId>
      <artifactId>lundberg-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>cc.redberry</groupId>
      <artifactId>rings</artifactId>
      <version>2.5.8</version>
    </dependency>
  </dependencies>
</project>
