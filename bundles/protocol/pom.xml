<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>pelorus</groupId>
    <artifactId>pelorus-parent</artifactId>
    <version>3.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>pelorus-protocol</artifactId>
  <description>What both ends speak: topics, messages, packages, the MQTT connection. Bundles carry private copies of what they use.</description>

  <dependencies>
    <dependency>
      <groupId>pelorus</groupId>
      <artifactId>pelorus-support</artifactId>
    </dependency>
    <dependency>
      <groupId>pelorus</groupId>
      <artifactId>pelorus-host</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.paho</groupId>
      <artifactId>org.eclipse.paho.client.mqttv3</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>pelorus</groupId>
      <artifactId>pelorus-fixtures</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
