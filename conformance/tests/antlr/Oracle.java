import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.EmptyStackException;
import java.util.HexFormat;
import java.util.List;
import org.antlr.v4.Tool;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.LexerInterpreter;
import org.antlr.v4.runtime.ParserInterpreter;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.ParserATNSimulator;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.antlr.v4.tool.ANTLRMessage;
import org.antlr.v4.tool.DefaultToolListener;
import org.antlr.v4.tool.Grammar;
import org.antlr.v4.tool.LexerGrammar;

/**
 * ANTLR's interpreter. It answers each line of its input with one line.
 *
 * <p>"grammar", a path and a start rule, with tabs between them, is answered by "ok" or by the
 * first error. Any other line is a text in hexadecimal. The answer is its tree, "rejected", or
 * "undecided" if ANTLR stops before the end of the text or takes too much room.
 */
public final class Oracle {
    private Grammar parser;
    private LexerGrammar lexer;
    private int start;
    private String firstError;
    /** Kept for a whole grammar, with all that they have learnt of it. */
    private LexerInterpreter lexing;
    private ParserInterpreter parsing;

    private Oracle() {}

    public static void main(String[] arguments) throws IOException {
        Oracle oracle = new Oracle();
        var lines = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            String[] parts = line.split("\t");
            if (parts[0].equals("grammar")) {
                System.out.println(oracle.load(Path.of(parts[1]), parts[2]));
            } else {
                byte[] text = HexFormat.of().parseHex(line);
                System.out.println(oracle.answer(new String(text, StandardCharsets.UTF_8)));
            }
        }
    }

    private String load(Path file, String rule) throws IOException {
        firstError = null;
        Tool tool = new Tool(new String[] {"-lib", file.getParent().toString(), "-encoding", "UTF-8"});
        tool.addListener(new DefaultToolListener(tool) {
            @Override
            public void warning(ANTLRMessage message) {}

            @Override
            public void error(ANTLRMessage message) {
                if (firstError == null) {
                    firstError = message.getMessageTemplate(false).render().replace('\n', ' ');
                }
            }
        });
        parser = tool.createGrammar(tool.parseGrammar(file.toString()));
        parser.fileName = file.toString();
        String vocabulary = parser.getOptionString("tokenVocab");
        if (vocabulary != null) {
            lexer = (LexerGrammar) tool.loadGrammar(file.resolveSibling(vocabulary + ".g4").toString());
            // Otherwise it would look for the file of tokens that generating the lexer writes.
            parser.ast.getOptions().remove("tokenVocab");
            parser.importVocab(lexer);
        }
        tool.process(parser, false);
        if (firstError != null) {
            return firstError;
        }
        lexer = vocabulary == null ? parser.implicitLexer : lexer;
        start = parser.getRule(rule).index;
        lexing = null;
        parsing = null;
        return "ok";
    }

    private String answer(String text) {
        if (firstError != null || lexer == null) {
            return "undecided";
        }
        if (lexing == null) {
            lexing = lexer.createLexerInterpreter(CharStreams.fromString(""));
            lexing.removeErrorListeners();
            lexing.addErrorListener(new Refusal());
            parsing = parser.createParserInterpreter(new CommonTokenStream(lexing));
        }
        try {
            lexing.setInputStream(CharStreams.fromString(text));
            CommonTokenStream tokens = new CommonTokenStream(lexing);
            // A token with no text can come for ever.
            int most = 2 * text.length() + 8;
            for (int count = 1; tokens.LA(count) != Token.EOF; count++) {
                if (count > most) {
                    return "rejected";
                }
            }
            parsing = fresh(tokens);
            ParserRuleContext tree = parsing.parse(start);
            if (tokens.LA(1) != Token.EOF) {
                return "undecided";
            }
            StringBuilder shown = new StringBuilder();
            show(tree, shown);
            return shown.toString();
        } catch (ParseCancellationException | EmptyStackException error) {
            return "rejected";
        } catch (StackOverflowError | OutOfMemoryError error) {
            return "undecided";
        }
    }

    /** An interpreter that gave up keeps its stacks, so only what it has learnt is taken over. */
    private ParserInterpreter fresh(CommonTokenStream tokens) {
        List<String> rules = List.of(parsing.getRuleNames());
        var next = new ParserInterpreter("", parsing.getVocabulary(), rules, parsing.getATN(), tokens);
        var learnt = parsing.getInterpreter();
        next.setInterpreter(new ParserATNSimulator(
                next, parsing.getATN(), learnt.decisionToDFA, learnt.getSharedContextCache()));
        next.removeErrorListeners();
        next.addErrorListener(new Refusal());
        next.setErrorHandler(new BailErrorStrategy());
        return next;
    }

    /** A rule is its name and its children in parentheses, and a token its number of characters. */
    private void show(ParseTree tree, StringBuilder shown) {
        if (tree instanceof TerminalNode leaf) {
            Token token = leaf.getSymbol();
            if (token.getType() != Token.EOF) {
                shown.append(' ').append(token.getStopIndex() + 1 - token.getStartIndex());
            }
            return;
        }
        shown.append('(').append(parsing.getRuleNames()[((ParserRuleContext) tree).getRuleIndex()]);
        for (int place = 0; place < tree.getChildCount(); place++) {
            show(tree.getChild(place), shown);
        }
        shown.append(')');
    }

    private static final class Refusal extends BaseErrorListener {
        @Override
        public void syntaxError(Recognizer<?, ?> recognizer, Object symbol, int line, int column,
                String message, RecognitionException cause) {
            throw new ParseCancellationException(message);
        }
    }
}
