"""What every read model's table belongs to."""

from sqlalchemy import MetaData

metadata = MetaData()
