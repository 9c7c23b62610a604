<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>pelorus</groupId>
    <artifactId>pelorus-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>pelorus-benchmarks</artifactId>
  <description>JMH benchmarks, samples in to detection out.</description>

  <dependencies>
    <dependency>
      <groupId>pelorus</groupId>
      <artifactId>pelorus-acquisition</artifactId>
    </dependency>
    <dependency>
      <groupId>pelorus</groupId>
      <artifactId>pelorus-frontend</artifactId>
    </dependency>
    <dependency>
      <groupId>pelorus</groupId>
      <artifactId>pelorus-estimator</artifactId>
    </dependency>
    <dependency>
      <groupId>pelorus</groupId>
      <artifactId>pelorus-pipeline</artifactId>
    </dependency>
  </dependencies>
</project>
