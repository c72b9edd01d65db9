<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.horizonsolver</groupId>
    <artifactId>horizon</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>solver-model</artifactId>
  <name>Horizon models</name>
  <description>Models in Java and in AMPL's formats, with exact derivatives.</description>

  <dependencies>
    <dependency>
      <groupId>org.horizonsolver</groupId>
      <artifactId>solver-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>9.11.1</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
