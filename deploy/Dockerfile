# Build from the repository's top: docker build -f deploy/Dockerfile -t agricert .
FROM python:3.11-slim-bookworm

COPY pyproject.toml constraints.txt README.md /src/
COPY docs/example /src/docs/example
COPY domain /src/domain
COPY projections /src/projections
COPY service /src/service
RUN pip install --no-cache-dir -c /src/constraints.txt /src \
    && rm -r /src \
    && useradd --system --home-dir /data agricert \
    && install -d -o agricert -m 0700 /data /backups

USER agricert
ENV AGRICERT_HOME=/data
VOLUME /data
EXPOSE 8000
ENTRYPOINT ["agricert"]
CMD ["serve", "--host", "0.0.0.0"]
