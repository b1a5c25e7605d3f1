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

  <artifactId>pyrotest-lcov</artifactId>
  <description>Coverage data of any language: model, read, write, merge and filter.</description>

  <properties>
    <javadoc.skip>false</javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.pyrotest</groupId>
      <artifactId>pyrotest-support</artifactId>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <!-- Users get one jar that needs no other, so it carries the two classes that it shares. -->
      <resource>
        <directory>../support/target/classes</directory>
        <includes>
          <include>**/DisplayText*.class</include>
          <include>**/TextDecoding*.class</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <excludePackageNames>*.tools</excludePackageNames>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
