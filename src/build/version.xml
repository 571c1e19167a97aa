<?xml version="1.0" encoding="UTF-8"?>
<!-- Readies the build folder for the version of OpenSearch that is asked for. -->
<project default="prepare">
  <property name="stamp" location="${project.build.directory}/opensearch-${opensearch.version}.stamp"/>
  <available property="same.version" file="${stamp}"/>

  <target name="prepare" depends="forget-other-version, backport"/>

  <target name="forget-other-version" unless="same.version">
    <mkdir dir="${project.build.directory}"/>
    <delete>
      <fileset dir="${project.build.directory}"
               includes="classes/**/*.class, test-classes/**/*.class, distribution/*, *.stamp"/>
    </delete>
    <touch file="${stamp}"/>
  </target>

  <!-- The sources are written for 3.x. For 2.x they are copied, with what was merely renamed, and the files of
       src/opensearch2 take the place of their namesakes. -->
  <target name="backport" if="opensearch2">
    <delete dir="${sources}"/>
    <copy todir="${sources}" encoding="UTF-8">
      <fileset dir="${basedir}" includes="src/main/java/**, src/test/java/**, integ-tests/java/**"/>
      <filterchain>
        <replacestring from="org.opensearch.transport.client." to="org.opensearch.client."/>
        <replacestring from=".configDir()" to=".configFile()"/>
      </filterchain>
    </copy>
    <copy todir="${sources}/src/main/java" overwrite="true">
      <fileset dir="${basedir}/src/opensearch2"/>
    </copy>
  </target>
</project>
