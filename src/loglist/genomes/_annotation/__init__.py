"""From annotated features to a gene order: where each gene lies, and what it is called."""
