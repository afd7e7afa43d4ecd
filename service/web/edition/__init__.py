"""The pages of standards, their editions and their drafts."""
