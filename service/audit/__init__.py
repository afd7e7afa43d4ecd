"""The ministry's questions: lists with their exports, a figure's trace, and a report's public standing."""
