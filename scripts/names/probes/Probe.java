// Java's charsets. ../systems/languages.ts gives the protocol.

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.StringJoiner;
import java.util.TreeSet;

public class Probe {
  static final HexFormat HEX = HexFormat.of();

  static String convert(String hex, Charset from, Charset to) {
    try {
      CharBuffer text = from.newDecoder().decode(ByteBuffer.wrap(HEX.parseHex(hex)));
      ByteBuffer bytes = to.newEncoder().encode(text);
      return bytes.hasRemaining() ? HEX.formatHex(bytes.array(), 0, bytes.limit()) : "-";
    } catch (CharacterCodingException | UnsupportedOperationException refusal) {
      return "-";
    }
  }

  static void list() {
    System.out.println("OpenJDK " + System.getProperty("java.version"));
    for (Charset charset : Charset.availableCharsets().values()) {
      String aliases = String.join("\t", new TreeSet<>(charset.aliases()));
      System.out.println(charset.name() + "\t" + aliases);
    }
  }

  public static void main(String[] args) throws IOException {
    if (args[0].equals("list")) {
      list();
      return;
    }
    boolean decodes = args[0].equals("decode");
    Charset utf8 = StandardCharsets.UTF_8;
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, utf8));
    for (String line; (line = input.readLine()) != null; ) {
      String[] fields = line.split("\t");
      Charset charset = Charset.forName(fields[0]);
      StringJoiner outputs = new StringJoiner("\t");
      for (int i = 1; i < fields.length; i++) {
        outputs.add(decodes ? convert(fields[i], charset, utf8) : convert(fields[i], utf8, charset));
      }
      System.out.println(outputs);
    }
  }
}
