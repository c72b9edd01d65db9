<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.horizonsolver</groupId>
    <artifactId>horizon</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>solver-bench-spark</artifactId>
  <name>Horizon benchmarks on Spark</name>
  <description>Horizon beside Spark ML.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-mllib_2.13</artifactId>
      <version>${spark.version}</version>
    </dependency>
    <dependency>
      <groupId>org.horizonsolver</groupId>
      <artifactId>solver-spark</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- For its tables alone: Spark brings its own Breeze, Jackson and logging. -->
    <dependency>
      <groupId>org.horizonsolver</groupId>
      <artifactId>solver-bench</artifactId>
      <version>${project.version}</version>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
