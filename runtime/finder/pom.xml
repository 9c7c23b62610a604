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

  <artifactId>pelorus-finder</artifactId>
  <description>The Java library: counts, locates and tracks the sources in samples or a recording.</description>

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
    <dependency>
      <groupId>pelorus</groupId>
      <artifactId>pelorus-tracker</artifactId>
    </dependency>
    <dependency>
      <groupId>pelorus</groupId>
      <artifactId>pelorus-audio</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>pelorus</groupId>
      <artifactId>pelorus-simulator</artifactId>
      <scope>test</scope>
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

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <!-- In the distribution, this one jar is then the whole class path. -->
              <Class-Path>pelorus-support.jar pelorus-protocol.jar pelorus-host.jar slf4j-api.jar ../bundles/pelorus-api.jar ../bundles/pelorus-numerics.jar ../bundles/pelorus-acquisition.jar ../bundles/pelorus-frontend.jar ../bundles/pelorus-estimator.jar ../bundles/pelorus-tracker.jar ../bundles/pelorus-audio.jar ../bundles/pelorus-pipeline.jar ../bundles/jackson-core.jar</Class-Path>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Left out with -Dquick. -->
      <id>javadoc</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <version>3.12.0</version>
            <executions>
              <execution>
                <goals>
                  <goal>jar</goal>
                </goals>
              </execution>
            </executions>
            <configuration>
              <!-- With the records that it returns, and the paper's parts. -->
              <sourcepath>src/main/java:../../bundles/api/src/main/java:../../bundles/pipeline/src/main/java:../../bundles/estimator/src/main/java:../../bundles/numerics/src/main/java</sourcepath>
              <subpackages>pelorus.finder:pelorus.api:pelorus.pipeline.chain:pelorus.estimator.paper:pelorus.estimator.evidence:pelorus.estimator.subspace:pelorus.estimator.array:pelorus.numerics</subpackages>
              <additionalOptions>--add-modules jdk.incubator.vector</additionalOptions>
              <additionalJOption>-J-XX:TieredStopAtLevel=1</additionalJOption>
              <doclint>all,-missing</doclint>
              <quiet>true</quiet>
              <notimestamp>true</notimestamp>
              <detectOfflineLinks>false</detectOfflineLinks>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
