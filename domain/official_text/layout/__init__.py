"""From a page's broken lines to a tree of numbered items."""
