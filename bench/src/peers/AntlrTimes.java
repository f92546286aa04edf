import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;

/**
 * Prints the fewest seconds that a generated parser takes from some texts to their trees. The
 * arguments are the classes of the lexer and the parser, the start rule, and the files.
 *
 * <p>It parses in the two stages that ANTLR's authors advise for speed: SLL, and LL if that fails.
 */
public final class AntlrTimes {
    private static final long NANOSECONDS = 4_000_000_000L;

    private AntlrTimes() {}

    public static void main(String[] arguments) throws Exception {
        var newLexer = Class.forName(arguments[0]).getConstructor(CharStream.class);
        var newParser = Class.forName(arguments[1]).getConstructor(TokenStream.class);
        var start = newParser.getDeclaringClass().getMethod(arguments[2]);
        List<String> texts = new ArrayList<>();
        for (int place = 3; place < arguments.length; place++) {
            texts.add(Files.readString(Path.of(arguments[place])));
        }
        long best = Long.MAX_VALUE;
        long warmSince = 0;
        for (int round = 0; round < 5 || System.nanoTime() - warmSince < NANOSECONDS; round++) {
            long begun = System.nanoTime();
            warmSince = round <= 1 ? begun : warmSince;
            for (String text : texts) {
                var lexer = (Lexer) newLexer.newInstance(CharStreams.fromString(text));
                var parser = (Parser) newParser.newInstance(new CommonTokenStream(lexer));
                parser.removeErrorListeners();
                parser.setErrorHandler(new BailErrorStrategy());
                parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
                try {
                    start.invoke(parser);
                } catch (ReflectiveOperationException error) {
                    if (!(error.getCause() instanceof ParseCancellationException)) {
                        throw error;
                    }
                    parser.reset();
                    parser.getInterpreter().setPredictionMode(PredictionMode.LL);
                    start.invoke(parser);
                }
            }
            best = Math.min(best, System.nanoTime() - begun);
        }
        System.out.println(best / 1e9);
    }
}
