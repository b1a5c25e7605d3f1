<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.pyrotest</groupId>
    <artifactId>pyrotest-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>pyrotest-runner-junit</artifactId>
  <description>Runs JVM tests beside the Pyro tests.</description>

  <dependencies>
    <dependency>
      <groupId>dev.pyrotest</groupId>
      <artifactId>pyrotest-runner-core</artifactId>
    </dependency>
    <!-- The tests bring the Platform, in the version of their choice. -->
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
