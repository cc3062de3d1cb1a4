import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;

/** java.util.regex, behind the protocol of ../runtime/protocol.ts. It keeps to Java 8, and counts in UTF-16. */
final class Serve {
  private enum Operation { FIRST, WHOLE, ALL, REPLACE, SPLIT }

  private enum Status { OK, REJECTED, NO_MEMORY, TOO_MANY, FAILED, READY }

  private static final String FLAG_LETTERS = "imsxduU";
  private static final int[] FLAG_BITS = {
    Pattern.CASE_INSENSITIVE, Pattern.MULTILINE, Pattern.DOTALL, Pattern.COMMENTS, Pattern.UNIX_LINES,
    Pattern.UNICODE_CASE, Pattern.UNICODE_CHARACTER_CLASS,
  };
  private static final long STACK_BYTES = 64L << 20;

  private Serve() {}

  private static final class Reply {
    private final ByteArrayOutputStream body = new ByteArrayOutputStream();

    Reply(Status status) {
      word(0);
      word(status.ordinal());
    }

    Reply(Status status, String text) {
      this(status);
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      word(bytes.length);
      body.write(bytes, 0, bytes.length);
      body.write(0);
    }

    void word(int value) {
      for (int shift = 0; shift < 32; shift += 8) body.write(value >> shift);
    }

    /** By hand, since an encoder would drop a lone surrogate. */
    void utf16(String text) {
      word(2 * text.length());
      for (char unit : text.toCharArray()) {
        body.write(unit);
        body.write(unit >> 8);
      }
      body.write(0);
    }

    void send() {
      byte[] bytes = body.toByteArray();
      ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(bytes.length - 4);
      System.out.write(bytes, 0, bytes.length);
      System.out.flush();
    }
  }

  private static String nextText(ByteBuffer message) {
    byte[] bytes = new byte[message.getInt() + 1];
    message.get(bytes);
    return new String(bytes, 0, bytes.length - 1, StandardCharsets.UTF_8);
  }

  private static Reply answer(ByteBuffer message) {
    Operation operation = Operation.values()[message.getInt()];
    int most = message.getInt();
    int subjectCount = message.getInt();
    int flags = 0;
    for (char letter : nextText(message).toCharArray()) flags |= FLAG_BITS[FLAG_LETTERS.indexOf(letter)];
    nextText(message);
    String argument = nextText(message);
    String[] starts = operation == Operation.FIRST && !argument.isEmpty() ? argument.split(" ") : null;
    Pattern pattern = Pattern.compile(nextText(message), flags);
    int groupCount = pattern.matcher("").groupCount();
    Reply reply = new Reply(Status.OK);
    if (operation != Operation.REPLACE && operation != Operation.SPLIT) {
      reply.word(groupCount);
      reply.word(0);
    }
    for (int subject = 0; subject < subjectCount; subject++) {
      String text = nextText(message);
      if (operation == Operation.SPLIT) {
        String[] pieces = pattern.split(text, -1);
        reply.word(pieces.length);
        for (String piece : pieces) reply.utf16(piece);
        continue;
      }
      Matcher matcher = pattern.matcher(text);
      if (operation == Operation.REPLACE) {
        reply.utf16(matcher.replaceAll(argument));
        continue;
      }
      int count = 0;
      IntStream.Builder offsets = IntStream.builder();
      while ((count == 0 || operation == Operation.ALL)
          && (operation == Operation.WHOLE ? matcher.matches()
              : starts == null ? matcher.find() : matcher.find(Integer.parseInt(starts[subject])))) {
        count++;
        if (operation == Operation.ALL) most -= groupCount + 1;
        if (most < 0) return new Reply(Status.TOO_MANY, "");
        for (int group = 0; group <= groupCount; group++) offsets.add(matcher.start(group)).add(matcher.end(group));
      }
      reply.word(count);
      for (int offset : offsets.build().toArray()) reply.word(offset);
    }
    return reply;
  }

  private static Reply answerOrExcuse(byte[] message) {
    try {
      return answer(ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN));
    } catch (PatternSyntaxException error) {
      String place = error.getIndex() < 0 ? "" : " near index " + error.getIndex();
      return new Reply(Status.REJECTED, error.getDescription() + place);
    } catch (OutOfMemoryError error) {
      return new Reply(Status.NO_MEMORY, "");
    } catch (RuntimeException | StackOverflowError error) {
      return new Reply(Status.FAILED, "it threw " + error);
    }
  }

  /** A search has a thread of its own, so the end of the input ends even one that hangs. */
  public static void main(String[] args) {
    BlockingQueue<byte[]> requests = new LinkedBlockingQueue<>();
    Runnable serve = () -> {
      try {
        for (;;) answerOrExcuse(requests.take()).send();
      } catch (InterruptedException | Error error) {
        Runtime.getRuntime().halt(1);
      }
    };
    new Reply(Status.READY, System.getProperty("java.version")).send();
    new Thread(null, serve, "search", STACK_BYTES).start();
    try (DataInputStream input = new DataInputStream(new BufferedInputStream(System.in))) {
      for (;;) {
        byte[] message = new byte[Integer.reverseBytes(input.readInt())];
        input.readFully(message);
        requests.add(message);
      }
    } catch (IOException | Error end) {
      Runtime.getRuntime().halt(end instanceof IOException ? 0 : 1);
    }
  }
}
