<?xml version="1.0" encoding="UTF-8"?>
<!-- A user's project, which knows only the installed jars. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>outside</artifactId>
  <version>1</version>
  <dependencies>
    <dependency>
      <groupId>dev.lundberg</groupId>
      <artifactId>lundberg</artifactId>
      <version>0.1.0</version>
    </dependency>
  </dependencies>
</project>
