//! The HTML page, as text and in a browser.

use crate::support::{ll1, scratch};
use serde_json::Value;
use std::process::Command;

/// Its literals, pattern, comment and input would each be markup if they were not escaped.
const MARKUP: &str = r##"
    grammar Markup;
    skip " ";
    token TAG = r#"<img src=x onerror="document.title='hit'">"#;
    pub page ::= "</script>" item* "<script>document.title='hit'</script>"; // <b>
    item ::= TAG | "</svg></style>&amp;" | "\"><b>";"##;
const INPUT: &str = r#"</script> <img src=x onerror="document.title='hit'"> "><b> <b>"#;

fn page(grammar: &str, options: &[&str]) -> String {
    let report = ll1("report", grammar, options);
    assert_eq!(report.status, 0, "{}", report.err);
    report.out
}

/// A chain of 150 rules, with keywords, lists and options.
fn large() -> String {
    let rule = |n| {
        format!("rule{n} ::= \"open{n}\" (rule{} | NAME)+ % \",\" \"close{n}\"?  \";\";\n", n + 1)
    };
    let rules: String = (1..150).map(rule).collect();
    format!("grammar Large; token NAME = \"[a-z]+\"; pub {rules} rule150 ::= \"end\";")
}

#[test]
fn the_page_needs_nothing_else_and_is_always_the_same() {
    let html = page(MARKUP, &["--text", INPUT]);
    assert_eq!(html, page(MARKUP, &["--text", INPUT]));
    for markup in ["<script", "</script", "<img", "<link", "<b> ", "@import", "href=\"http"] {
        assert!(!html.contains(markup), "{markup}");
    }
}

#[test]
fn conflicts_come_with_their_examples() {
    let html = page("S -> i S Q | a\nQ -> e S | ε", &["--text", "i i a e a"]);
    for part in
        ["id=diagnostics", "i i a • e a", "class=conflict", "has two trees", "shift-reduce parser"]
    {
        assert!(html.contains(part), "{part}");
    }
}

/// Replaces the page by what the browser made of it.
const PROBE: &str = r##"<script>
const all = selector => [...document.querySelectorAll(selector)];
const shade = colour => colour.match(/\d+/g).slice(0, 3).reduce((sum, n) => sum + +n, 0) / 3;
const target = link => link.getAttribute("href") ?? link.getAttribute("xlink:href");
const boxes = all("svg g > rect + text");
const facts = {
  title: document.title,
  foreign: all("script, img, main b:not([class])").length - 1,
  labels: boxes.map(text => text.textContent.trim()),
  spilling: boxes.filter(text => text.getBBox().width > text.previousElementSibling.getBBox().width).length,
  broken: all("a").map(target).filter(to => to && !document.getElementById(to.slice(1))).length,
  diagrams: all("svg.railroad").filter(svg => svg.getBoundingClientRect().height > 20).length,
  links: all("svg.railroad a").length,
  scrolls: document.documentElement.scrollWidth > innerWidth,
  background: shade(getComputedStyle(document.body).backgroundColor),
  ink: shade(getComputedStyle(boxes[0]).fill),
};
document.documentElement.textContent = "FACTS" + JSON.stringify(facts) + "FACTS";
</script>"##;

fn in_browser(name: &str, html: &str, is_dark: bool) -> Value {
    // Without its policy, which forbids the probe and would hide a failure to escape.
    let file = scratch(
        &format!("{name}/page.html"),
        html.replace("Content-Security-Policy", "none") + PROBE,
    );
    let mut chromium = Command::new(std::env::var_os("LL1_CHROMIUM").unwrap_or("chromium".into()));
    chromium.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-sync",
    ]);
    chromium.args(["--disable-background-networking", "--disable-component-update"]);
    chromium.args(["--window-size=1280,900", "--dump-dom"]);
    chromium.arg(format!("--blink-settings=preferredColorScheme={}", u8::from(!is_dark)));
    chromium.arg(format!("--user-data-dir={file}.profile"));
    // Chromium does not start as root with its sandbox on.
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&std::fs::metadata(&file).unwrap()) == 0 {
        chromium.arg("--no-sandbox");
    }
    let output = chromium
        .arg(format!("file://{file}"))
        .output()
        .expect("chromium is on PATH, or in LL1_CHROMIUM");
    let dom = String::from_utf8(output.stdout).unwrap();
    let facts = dom
        .split("FACTS")
        .nth(1)
        .unwrap_or_else(|| panic!("{}", String::from_utf8_lossy(&output.stderr)));
    serde_json::from_str(&facts.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&"))
        .unwrap()
}

#[test]
#[ignore = "needs Chromium"]
fn a_browser_shows_it_as_meant() {
    let small = in_browser("small", &page(MARKUP, &["--text", INPUT]), false);
    assert_eq!((&small["title"], &small["foreign"]), (&"Markup: grammar report".into(), &0.into()));
    for label in ["</script>", "</svg></style>&amp;", "\"><b>"] {
        assert!(small["labels"].as_array().unwrap().contains(&label.into()), "{label}");
    }
    assert!(small["background"].as_f64() > Some(220.0) && small["ink"].as_f64() < Some(60.0));

    let large = in_browser("large", &page(&large(), &[]), true);
    assert_eq!((&large["diagrams"], &large["links"]), (&150.into(), &149.into()));
    assert!(large["background"].as_f64() < Some(40.0) && large["ink"].as_f64() > Some(200.0));

    for facts in [small, large] {
        assert_eq!((&facts["spilling"], &facts["broken"]), (&0.into(), &0.into()));
        assert_eq!(facts["scrolls"], false);
    }
}
