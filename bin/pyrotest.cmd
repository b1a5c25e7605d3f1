@echo off
rem Starts pyrotest on Windows, from an unpacked archive or from a checkout after "mvn package".
setlocal DisableDelayedExpansion
set "pt_java=java.exe"
if defined JAVA_HOME set "pt_java=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME if not exist "%pt_java%" goto no_java
if not defined JAVA_HOME where /q java.exe || goto no_java
set "pt_jar=%~dp0..\lib\pyrotest-cli.jar"
if not exist "%pt_jar%" set "pt_jar=%~dp0..\cli\target\lib\pyrotest-cli.jar"
if not exist "%pt_jar%" goto no_jar

"%pt_java%" "@%~dp0jvm.options" %PYROTEST_JAVA_OPTS% -cp "%pt_jar%" dev.pyrotest.cli.internal.PyrotestMain %*
exit /b %ERRORLEVEL%

:no_java
echo pyrotest: Java was not found. Put a JDK 17 or later on PATH, or set JAVA_HOME to one. 1>&2
exit /b 2

:no_jar
echo pyrotest: this checkout needs a build. Run "mvn -Dquick -DskipTests package" in it. 1>&2
exit /b 2
