//! Bison and flex, made from a language's files while the benchmark runs, and loaded into it.
//!
//! flex has its fastest tables and never backs up. The parser writes a record for each reduction
//! into a buffer that it keeps.

use std::cell::RefCell;
use std::fs;
use std::process::Command;

use libloading::Library;

use super::programs::output;
use crate::languages::Language;

/// Where Bison's parser traces a reduction. A record is written there, and not in an action of each
/// rule, which would add a jump that cannot be predicted.
const TRACE: &str = "YY_REDUCE_PRINT (yyn);";
const RECORD: &str = "yyval = record(yyn, yylen, yyvsp);";
/// The kinds before it are the end, `error` and what is no token.
const FIRST_TOKEN: u32 = 3;

pub struct Bison {
    library: Library,
    /// flex writes into its input. The copy takes less than 1% of a parse.
    copy: RefCell<Vec<u8>>,
}

pub struct Token {
    /// Its place among the grammar's `%token` lines.
    pub index: usize,
    pub start: usize,
    pub len: usize,
}

impl Bison {
    pub fn new(language: &Language) -> Self {
        let folder = tempfile::tempdir().expect("a folder can be made");
        let path = |file: &str| folder.path().join(file);
        let write =
            |file, parts: &[&str]| fs::write(path(file), parts.concat()).expect("it is ours");
        let run = |program, arguments: &str| {
            let mut command = Command::new(program);
            command.args(arguments.split(' ')).current_dir(&folder);
            output(&mut command, "", &format!("`{program}`"));
        };

        let literals = language.literals().into_iter();
        let literals: String =
            literals.map(|(name, quoted)| format!("{quoted} TOKEN({name})\n")).collect();
        write("lexer.l", &[include_str!("prologue.l"), &literals, language.flex_patterns]);
        run("flex", "-CF -o lexer.c lexer.l");

        let (prologue, epilogue) = (include_str!("prologue.y"), include_str!("epilogue.c"));
        write("parser.y", &[prologue, &language.yacc(), "\n%%\n", epilogue]);
        run("bison", "-Wnone -o parser.c parser.y");
        let parser = fs::read_to_string(path("parser.c")).expect("Bison has written it");
        let (before, after) = parser.split_once(TRACE).expect("Bison's parser has a trace");
        write("parser.c", &[before, RECORD, after]);
        run("cc", "-O3 -shared -fPIC -fvisibility=hidden -o parser.so parser.c");

        // SAFETY: the library runs nothing when it is loaded or unloaded.
        let library = unsafe { Library::new(path("parser.so")) }.expect("it was just built");
        Self { library, copy: RefCell::default() }
    }

    /// How many reductions a sentence takes.
    pub fn reductions(&self, text: &str) -> Option<usize> {
        type Parse = unsafe extern "C" fn(*mut u8, usize) -> usize;
        // SAFETY: `epilogue.c` has this signature, and gets the text that it asks for.
        let count = self.with_copy(text, |copy| unsafe {
            self.library.get::<Parse>("parse").expect("it is exported")(copy, text.len())
        });
        (count > 0).then_some(count)
    }

    /// What flex alone finds, if all of it is tokens.
    pub fn tokens(&self, text: &str) -> Option<Vec<Token>> {
        type Tokens = unsafe extern "C" fn(*mut u8, usize, *mut [u32; 3]) -> usize;
        let mut found = Vec::with_capacity(text.len());
        // SAFETY: as above. No token is empty, so there is room for all that it writes and counts.
        self.with_copy(text, |copy| unsafe {
            let tokens = self.library.get::<Tokens>("tokens").expect("it is exported");
            let count = tokens(copy, text.len(), found.as_mut_ptr());
            found.set_len(count);
        });
        let token = |[kind, start, end]: [u32; 3]| {
            let index = kind.checked_sub(FIRST_TOKEN)? as usize;
            Some(Token { index, start: start as usize, len: (end - start) as usize })
        };
        found.into_iter().map(token).collect()
    }

    fn with_copy<T>(&self, text: &str, call: impl FnOnce(*mut u8) -> T) -> T {
        let mut copy = self.copy.borrow_mut();
        copy.clear();
        copy.extend_from_slice(text.as_bytes());
        copy.extend([0, 0]);
        call(copy.as_mut_ptr())
    }
}
