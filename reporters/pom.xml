<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.pyrotest</groupId>
    <artifactId>pyrotest-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>pyrotest-reporters</artifactId>
  <description>Test events and coverage data as text, JSON, XML and HTML.</description>

  <dependencies>
    <dependency>
      <groupId>dev.pyrotest</groupId>
      <artifactId>pyrotest-runner-api</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.pyrotest</groupId>
      <artifactId>pyrotest-lcov</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.stryker-mutator</groupId>
      <artifactId>mutation-testing-elements</artifactId>
    </dependency>
  </dependencies>
</project>
