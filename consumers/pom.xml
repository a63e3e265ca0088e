<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.rowsmith</groupId>
    <artifactId>rowsmith-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>consumers</artifactId>
  <packaging>pom</packaging>
  <description>Builds and runs separate projects against the installed jars. Not published.</description>

  <properties>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.install.skip>true</maven.install.skip>
    <rowsmith.postgresql.url/>
    <rowsmith.mariadb.url/>
    <rowsmith.mysql.url/>
    <rowsmith.engines/>
  </properties>

  <!-- These are installed into a repository of the projects' own. -->
  <dependencies>
    <dependency>
      <groupId>dev.rowsmith</groupId>
      <artifactId>rowsmith-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.rowsmith</groupId>
      <artifactId>rowsmith-processor</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.rowsmith</groupId>
      <artifactId>rowsmith-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.rowsmith</groupId>
      <artifactId>rowsmith-spring-boot-starter</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.rowsmith</groupId>
      <artifactId>test-servers</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-invoker-plugin</artifactId>
        <version>3.10.1</version>
        <configuration>
          <projectsDirectory>projects</projectsDirectory>
          <cloneProjectsTo>${project.build.directory}/projects</cloneProjectsTo>
          <localRepositoryPath>${project.build.directory}/repository</localRepositoryPath>
          <settingsFile>settings.xml</settingsFile>
          <mergeUserSettings>true</mergeUserSettings>
          <goals>
            <goal>verify</goal>
          </goals>
          <properties>
            <rowsmith.postgresql.url>${rowsmith.postgresql.url}</rowsmith.postgresql.url>
            <rowsmith.mariadb.url>${rowsmith.mariadb.url}</rowsmith.mariadb.url>
            <rowsmith.mysql.url>${rowsmith.mysql.url}</rowsmith.mysql.url>
            <rowsmith.engines>${rowsmith.engines}</rowsmith.engines>
            <argLine>-XX:TieredStopAtLevel=1</argLine>
          </properties>
          <mavenOpts>-XX:TieredStopAtLevel=1</mavenOpts>
          <parallelThreads>2</parallelThreads>
          <postBuildHookScript>verify</postBuildHookScript>
          <streamLogsOnFailures>true</streamLogsOnFailures>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>install</goal>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
