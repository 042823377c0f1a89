title: Example knowledge base
description: Example lessons about YAML, Astro and Pagefind, and the compound-kb plugin.
home: learnings
