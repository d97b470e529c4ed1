<?xml version="1.0" encoding="UTF-8"?>
<!--
  The build of an imaginary parcel service.
  Only the dependencies are mapped in pom.ts. All else here is kept as it is.
-->
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation='http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd'>
    <modelVersion>4.0.0</modelVersion>

    <groupId>org.example</groupId>
    <artifactId>parcels</artifactId>
    <version>3.1.0-SNAPSHOT</version>
    <name>Pick &amp; pack &#8212; the parcel service</name>
    <description><![CDATA[Routes parcels of <30 kg.]]></description>

    <properties>
        <maven.compiler.release>21</maven.compiler.release>
        <argLine />
    </properties>

    <dependencies>
        <!-- Printing -->
        <dependency>
            <groupId>org.example</groupId>
            <artifactId>labels</artifactId>
            <version>1.4.2</version> <!-- Keep in step with the depots. -->
            <exclusions>
                <!-- We bring our own fonts. -->
                <exclusion><groupId>org.example</groupId><artifactId>fonts</artifactId></exclusion>
            </exclusions>
        </dependency>

        <!-- Tests -->
        <dependency>
            <groupId>org.example</groupId>
            <artifactId>fake-depot</artifactId>
            <version>1.4.2</version>
            <scope>test</scope>
        </dependency>
    </dependencies>

    <build>
        <plugins>
            <plugin>
                <?m2e ignore?>
                <artifactId>maven-jar-plugin</artifactId>
            </plugin>
        </plugins>
    </build>
</project>
