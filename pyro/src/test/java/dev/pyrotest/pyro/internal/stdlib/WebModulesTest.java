package dev.pyrotest.pyro.internal.stdlib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.pyrotest.pyro.internal.os.Session;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The modules that need a peer: a server on the loopback address, or a request on stdin. */
@Timeout(120)
@DisabledOnOs(OS.WINDOWS)
class WebModulesTest {
  private static final String REQUESTS =
      """
      import std::curl;
      let url = $env("URL");
      for response in [
          curl::GET(url), curl::OPTIONS(url), curl::POST(url, "p"), curl::PUT(url, $buf("q")),
          curl::PATCH(url, "r"), curl::DELETE(url),
          curl::Request():url(url):param("a b", 1):param("c", "&"):param("a b", 2):timeout(60.0):GET(),
          curl::Request():url(url):body("lost"):param("k", "v"):http_auth("me", "pw"):POST(),
      ] {
          echo response.code, response:from_json();
      }
      let head = curl::HEAD(url);
      echo head, head:has_header("X-NOTE"), head:header("x-note"), head:header("absent");
      echo curl::Request():url(url):header("Authorization: more than fits"):GET();
      echo curl::Request():PUT(), try curl::GET(1), try curl::Request():timeout(1);
      echo $str(curl::Request():url(url):append_args("--no-such-option"):GET()):slice(0, 12);
      """;

  private static final String ANSWERS =
      """
      201 ["GET", "null", "null", ""]
      201 ["OPTIONS", "null", "null", ""]
      201 ["POST", "null", "null", "p"]
      201 ["PUT", "null", "null", "q"]
      201 ["PATCH", "null", "null", "r"]
      201 ["DELETE", "null", "null", ""]
      201 ["GET", "a%20b=1&a%20b=2&c=%26", "null", ""]
      201 ["POST", "null", "Basic bWU6cHc=", "k=v"]
      <instance std::curl::Response 201 ""> true a: b <err>
      <instance std::curl::Response 201 "[\\"GET\\",\\"null\\",\\"more than"...>
      PUT(): missing url url(): invalid argument, expected a string timeout(): invalid argument, expected an f64
      GET(): curl:
      """;

  @TempDir Path folder;
  private HttpServer server;

  @BeforeEach
  void startServer() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", WebModulesTest::describeRequest);
    server.start();
  }

  @AfterEach
  void stopServer() {
    server.stop(0);
  }

  private static void describeRequest(HttpExchange exchange) throws IOException {
    try (exchange) {
      String method = exchange.getRequestMethod();
      String json =
          "[\"%s\",\"%s\",\"%s\",\"%s\"]"
              .formatted(
                  method,
                  exchange.getRequestURI().getRawQuery(),
                  exchange.getRequestHeaders().getFirst("Authorization"),
                  new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
      exchange.getResponseHeaders().add("X-Note", "a: b");
      exchange.sendResponseHeaders(201, method.equals("HEAD") ? -1 : json.length());
      if (!method.equals("HEAD")) {
        exchange.getResponseBody().write(json.getBytes(StandardCharsets.UTF_8));
      }
    }
  }

  /** No proxy and no {@code .curlrc} can send a request elsewhere. */
  private Map<String, String> variables() throws URISyntaxException {
    InetSocketAddress address = server.getAddress();
    URI url =
        new URI(
            "http",
            null,
            address.getAddress().getHostAddress(),
            address.getPort(),
            "/",
            null,
            null);
    return Map.of("PATH", System.getenv("PATH"), "HOME", folder.toString(), "URL", url.toString());
  }

  @Test
  void curlSendsEachKindOfRequest() throws Exception {
    try (var session = new Session(folder, variables(), InputStream.nullInputStream())) {
      assumeTrue(session.run("$print($shell(`command -v curl`)[0]);").equals("0"), "needs curl");
      assertThat(session.run(REQUESTS)).isEqualTo(ANSWERS);
    }
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "PYRO_BIN", matches = ".+")
  void theReferenceSendsTheSame() throws Exception {
    Path script = Files.writeString(folder.resolve("requests.pyro"), REQUESTS);
    var reference = new ProcessBuilder(System.getenv("PYRO_BIN"), script.toString());
    reference.environment().clear();
    reference.environment().putAll(variables());
    assertThat(reference.redirectErrorStream(true).start().getInputStream()).hasContent(ANSWERS);
  }

  @Test
  void cgiReadsAPostedForm() throws Exception {
    var variables =
        Map.of(
            "REQUEST_METHOD",
            "POST",
            "CONTENT_TYPE",
            "application/x-www-form-urlencoded",
            "QUERY_STRING",
            "a=2");
    var body = new ByteArrayInputStream("a=1&b=%21".getBytes(StandardCharsets.UTF_8));
    try (var session = new Session(folder, variables, body)) {
      assertThat(session.run("import std::cgi; echo cgi::Request():params();"))
          .isEqualTo("{\"a\" = [\"1\", \"2\"], \"b\" = [\"!\"]}\n");
    }
  }
}
