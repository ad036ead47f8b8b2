<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.lundberg</groupId>
    <artifactId>lundberg-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>lundberg-bridge</artifactId>
  <description>Binds formulas to numbers and compiles them.</description>

  <properties>
    <module.name>dev.lundberg.bridge</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.lundberg</groupId>
      <artifactId>lundberg-symbolic</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.lundberg</groupId>
      <artifactId>lundberg-numeric</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-commons</artifactId>
      <version>9.9.1</version>
    </dependency>
  </dependencies>
</project>
