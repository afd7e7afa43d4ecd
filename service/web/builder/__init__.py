"""The builder: a draft's definition, edited in forms."""
