package example;

import org.junit.platform.suite.api.IncludeEngines;
import org.junit.platform.suite.api.SelectDirectories;
import org.junit.platform.suite.api.Suite;

/** Gives Maven and IDEs a class to run. */
@Suite
@IncludeEngines("pyrotest")
@SelectDirectories("src/test/pyro")
public class PyroTest {}
