@echo off
rem Runs Lundberg from an unpacked archive.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseSerialGC -Xss16m %LUNDBERG_OPTS% -cp "%~dp0..\lib\*" dev.lundberg.cli.Main %*
exit /b %ERRORLEVEL%
