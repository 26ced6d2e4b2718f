//! The report draws a parse tree from the top down.
//!
//! Each node gets room for its own label or for all its children, whichever is wider, so that no
//! boxes overlap.

use super::html::{Escaped, svg, width};
use crate::output::brief;
use crate::tree::{Kind, Tree, TreeNode};

/// A larger tree is not drawn.
pub const MAX_NODES: usize = 3000;

// These sizes are in pixels.
const LEVEL: usize = 46;
const BOX: usize = 24;
const PADDING: usize = 16;
const GAP: usize = 8;

fn label(node: &TreeNode) -> String {
    match (&node.text, node.kind) {
        (Some(text), Kind::Token) if node.telling_text().is_none() => brief(text, 24),
        (Some(text), _) => format!("{} {}", brief(&node.name, 32), brief(text, 24)),
        (None, _) => brief(&node.name, 32),
    }
}

pub fn draw(tree: &Tree) -> String {
    let nodes = &tree.0;
    if nodes.len() > MAX_NODES {
        return format!(
            "<p class=faint>The tree has over {MAX_NODES} nodes. <code>ll1 parse</code> prints it.</p>"
        );
    }
    let children = tree.children();
    let shown: Vec<usize> =
        (0..nodes.len()).filter(|&node| nodes[node].kind != Kind::Skip).collect();
    let own: Vec<usize> = nodes.iter().map(|node| width(&label(node)) + PADDING).collect();
    let below =
        |room: &[usize], node: usize| children[node].iter().map(|&c| room[c]).sum::<usize>();
    let mut room = vec![0; nodes.len()];
    for &node in shown.iter().rev() {
        room[node] = below(&room, node).max(own[node] + GAP);
    }
    let (mut left, mut top) = (vec![0; nodes.len()], vec![2; nodes.len()]);
    for &node in &shown {
        let mut next = left[node] + (room[node] - below(&room, node)) / 2;
        for &child in &children[node] {
            (left[child], top[child]) = (next, top[node] + LEVEL);
            next += room[child];
        }
    }
    let mut middle = vec![0; nodes.len()];
    let (mut body, mut height) = (String::new(), 0);
    for &node in shown.iter().rev() {
        // A node stands above its middle child, or between the middle two.
        let row = &children[node];
        let ends = row.get(row.len().saturating_sub(1) / 2).zip(row.get(row.len() / 2));
        let centre =
            ends.map_or(left[node] + room[node] / 2, |(&a, &b)| (middle[a] + middle[b]) / 2);
        let (half, y) = (own[node] / 2, top[node]);
        let x = centre.clamp(left[node] + half + GAP / 2, left[node] + room[node] - half - GAP / 2);
        middle[node] = x;
        for &child in &children[node] {
            let (fork, to) = (y + (BOX + LEVEL) / 2, middle[child]);
            body += &format!("<path d=\"M{x} {}V{fork}H{to}V{}\"/>", y + BOX, top[child]);
        }
        let (class, radius) = match nodes[node].kind {
            Kind::Rule => ("nonterminal", 4),
            Kind::Error => ("error", 12),
            Kind::Token | Kind::Skip => ("terminal", 12),
        };
        body += &format!(
            "<g class={class}><rect x={} y={y} width={} height={BOX} rx={radius} />\
             <text x={x} y={}>{}</text></g>",
            x - half,
            own[node],
            y + 16,
            Escaped(label(&nodes[node])),
        );
        height = height.max(y + BOX + 2);
        if nodes[node].kind == Kind::Rule && children[node].is_empty() {
            let end = y + LEVEL;
            body +=
                &format!("<path d=\"M{x} {}V{end}\"/><text x={x} y={}>ε</text>", y + BOX, end + 14);
            height = height.max(end + BOX);
        }
    }
    svg("tree", "The parse tree", (room.first().copied().unwrap_or(0), height), &body)
}
