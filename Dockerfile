FROM python:3.12.11-slim-bookworm

ENV PYTHONUNBUFFERED=1 RESISIZE_HOST=0.0.0.0 RESISIZE_PORT=8000
WORKDIR /app

COPY pyproject.toml constraints.txt README.md LICENSE ./
COPY resisize resisize
COPY templates templates
COPY data data
COPY examples examples
RUN pip install --no-cache-dir --constraint constraints.txt .

# No account is needed. The service keeps no files, but it needs to write passing ones in /tmp and /dev/shm.
USER 10001:10001
EXPOSE 8000
# http.client ignores HTTP_PROXY. A port that is no number was set by Kubernetes, and the server ignores it too.
HEALTHCHECK --interval=30s --timeout=5s --start-period=20s \
    CMD ["python", "-c", "import http.client, os; port = os.environ['RESISIZE_PORT']; server = http.client.HTTPConnection('127.0.0.1', int(port) if port.isdigit() else 8000); server.request('GET', '/healthz'); raise SystemExit(server.getresponse().status != 200)"]
CMD ["resisize", "serve"]
