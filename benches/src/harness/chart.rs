//! Draws a race as an SVG bar chart. Its own background keeps it legible on a dark page.

use super::Results;

const WIDTH: usize = 720;
const LABELS: usize = 220;
const LONGEST_BAR: f64 = 440.0;
const HEADING: usize = 48;
const ROW: usize = 28;

/// Fastest first. The parser that was entered first stands out.
pub fn bars(title: &str, results: &Results) -> String {
    let mut rows: Vec<usize> = (0..results.names.len()).collect();
    rows.sort_by(|&a, &b| results.speed(b).total_cmp(&results.speed(a)));
    let height = HEADING + ROW * rows.len() + 10;
    let title = escape(title);
    let mut svg = format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" role="img" font-family="sans-serif" font-size="14" fill="#1f2328">
<title>{title}</title>
<rect width="{WIDTH}" height="{height}" rx="6" fill="#ffffff"/>
<text x="16" y="28" font-weight="bold">{title}</text>
"##
    );
    for (place, &row) in rows.iter().enumerate() {
        let (name, speed) = (escape(&results.names[row]), results.speed(row));
        let length = (LONGEST_BAR * speed / results.speed(rows[0])).round() as usize;
        let (colour, weight) = if row == 0 { ("#0969da", "bold") } else { ("#afb8c1", "normal") };
        let top = HEADING + ROW * place;
        let (baseline, name_end, figure_start) = (top + 15, LABELS - 8, LABELS + length + 6);
        svg += &format!(
            r#"<g font-weight="{weight}">
<text x="{name_end}" y="{baseline}" text-anchor="end">{name}</text>
<rect x="{LABELS}" y="{top}" width="{length}" height="20" fill="{colour}"/>
<text x="{figure_start}" y="{baseline}">{speed:.0}</text>
</g>
"#
        );
    }
    svg + "</svg>\n"
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}
