@echo off
rem Runs groupdyn. Honours JAVA_HOME and JAVA_OPTS.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:MaxRAMPercentage=70 "-Dgroupdyn.plugins=%~dp0..\plugins" %JAVA_OPTS% ^
  --add-modules jdk.incubator.vector --enable-native-access=org.groupdyn.app ^
  --module-path "%~dp0..\lib" --module org.groupdyn.app/org.groupdyn.app.cli.Main %*
exit /b %ERRORLEVEL%
