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

  <artifactId>pelorus-estimator</artifactId>
  <description>Evidence, subspaces, spectra and the counting rules.</description>

  <properties>
    <test.compiler>${test.optimised}</test.compiler>
  </properties>

  <dependencies>
    <dependency>
      <groupId>pelorus</groupId>
      <artifactId>pelorus-api</artifactId>
    </dependency>
    <dependency>
      <groupId>pelorus</groupId>
      <artifactId>pelorus-support</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>pelorus</groupId>
      <artifactId>pelorus-numerics</artifactId>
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
    <dependency>
      <groupId>pelorus</groupId>
      <artifactId>pelorus-frontend</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>pelorus</groupId>
      <artifactId>pelorus-acquisition</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>pelorus</groupId>
      <artifactId>pelorus-simulator</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
