package org.groupdyn.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.groupdyn.json.JsonWriter;

/** Headless Chromium, driven over its DevTools protocol on the loopback interface. */
final class Browser implements AutoCloseable {
    private static final long TIMEOUT_SECONDS = 60;

    private final Process process;
    private final WebSocket socket;
    private final Map<Integer, CompletableFuture<String>> replies = new ConcurrentHashMap<>();
    private final List<String> events = new CopyOnWriteArrayList<>();
    private final CompletableFuture<String> loaded = new CompletableFuture<>();
    private String session = "";
    private int calls;

    /** The program that {@code CHROMIUM} names, or one on the path. */
    static Optional<Path> find() {
        Stream<Path> onPath = Stream.of("chromium", "chromium-browser", "google-chrome")
                .flatMap(name -> Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                        .map(folder -> Path.of(folder, name)));
        return Stream.concat(Stream.ofNullable(System.getenv("CHROMIUM")).map(Path::of), onPath)
                .filter(Files::isExecutable)
                .findFirst();
    }

    Browser(Path program, Path page, int width) throws Exception {
        Path profile = page.resolveSibling("profile");
        List<String> command = new ArrayList<>(List.of(
                program.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--remote-debugging-port=0",
                "--user-data-dir=" + profile));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        Path portFile = profile.resolve("DevToolsActivePort");
        for (int wait = 0;
                wait < 10 * TIMEOUT_SECONDS
                        && (!Files.exists(portFile)
                                || Files.readAllLines(portFile).size() < 2);
                wait++) {
            Thread.sleep(100);
        }
        List<String> address = Files.readAllLines(portFile);
        socket = HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .buildAsync(URI.create("ws://127.0.0.1:" + address.get(0) + address.get(1)), new Listener())
                .get();
        String target = field(call("Target.createTarget", Map.of("url", "about:blank")), "targetId");
        session = field(call("Target.attachToTarget", Map.of("targetId", target, "flatten", true)), "sessionId");
        for (String domain : List.of("Page", "Runtime", "Log", "Network")) {
            call(domain + ".enable", Map.of());
        }
        call(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
        call("Page.navigate", Map.of("url", page.toUri().toString()));
        loaded.get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
    }

    private final class Listener implements WebSocket.Listener {
        private final StringBuilder message = new StringBuilder();

        @Override
        public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
            message.append(part);
            if (last) {
                String text = message.toString();
                Matcher reply = Pattern.compile("\\{\"id\":(\\d+)").matcher(text);
                if (reply.lookingAt()) {
                    replies.get(Integer.valueOf(reply.group(1))).complete(text);
                } else if (events.add(text)
                        && text.contains("Page.loadEventFired")
                        && !events("Network.requestWillBeSent").isEmpty()) {
                    loaded.complete(text);
                }
                message.setLength(0);
            }
            from.request(1);
            return CompletableFuture.completedFuture(null);
        }
    }

    private String call(String method, Map<String, Object> parameters) throws Exception {
        Map<String, Object> request = JsonWriter.object("id", ++calls, "method", method, "params", parameters);
        if (!session.isEmpty()) {
            request.put("sessionId", session);
        }
        CompletableFuture<String> reply = new CompletableFuture<>();
        replies.put(calls, reply);
        socket.sendText(JsonWriter.line(request), true).get();
        return reply.get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
    }

    private static String field(String json, String name) {
        Matcher value = Pattern.compile('"' + name + "\":\"([^\"]*)\"").matcher(json);
        assertThat(value.find()).as(json).isTrue();
        return value.group(1);
    }

    /** An expression's value as text. */
    String evaluate(String expression) throws Exception {
        String reply = call(
                "Runtime.evaluate",
                Map.of("expression", "(async () => encodeURIComponent(" + expression + "))()", "awaitPromise", true));
        assertThat(reply).doesNotContain("exceptionDetails");
        return java.net.URLDecoder.decode(field(reply, "value"), UTF_8);
    }

    /** Runs some statements. */
    void run(String statements) throws Exception {
        String unused = evaluate("await (async () => {" + statements + "})()");
    }

    /** Presses a key of the real keyboard. */
    void press(String key) throws Exception {
        int code = 35
                + List.of("End", "Home", "ArrowLeft", "ArrowUp", "ArrowRight", "ArrowDown")
                        .indexOf(key);
        for (String type : List.of("rawKeyDown", "keyUp")) {
            call("Input.dispatchKeyEvent", Map.of("type", type, "key", key, "windowsVirtualKeyCode", code));
        }
    }

    void pressEnter() throws Exception {
        for (String type : List.of("keyDown", "keyUp")) {
            call(
                    "Input.dispatchKeyEvent",
                    Map.of("type", type, "key", "Enter", "text", "\r", "windowsVirtualKeyCode", 13));
        }
    }

    void emulatePrint() throws Exception {
        call("Emulation.setEmulatedMedia", Map.of("media", "print"));
    }

    /** Moves the real pointer to a share of an element's width, and clicks if asked. */
    void point(String selector, double share, boolean click) throws Exception {
        String[] at = evaluate(
                        "(e => { e.scrollIntoView({block: 'center'}); const r = e.getBoundingClientRect(); return [r.x + r.width * "
                                + share + ", r.y + r.height / 2].map(Math.round); })(document.querySelector('"
                                + selector + "'))")
                .split(",", -1);
        for (String type : click ? List.of("mouseMoved", "mousePressed", "mouseReleased") : List.of("mouseMoved")) {
            call(
                    "Input.dispatchMouseEvent",
                    Map.of(
                            "type",
                            type,
                            "x",
                            Integer.valueOf(at[0]),
                            "y",
                            Integer.valueOf(at[1]),
                            "button",
                            click ? "left" : "none",
                            "clickCount",
                            1));
        }
    }

    /** The protocol's events of one kind so far. */
    List<String> events(String method) {
        return events.stream()
                .filter(event -> event.startsWith("{\"method\":\"" + method + '"'))
                .toList();
    }

    @Override
    public void close() throws InterruptedException {
        List<ProcessHandle> helpers = process.descendants().toList();
        socket.abort();
        process.destroyForcibly().waitFor();
        helpers.forEach(ProcessHandle::destroyForcibly);
        Thread.sleep(200);
    }
}
