# From the project's root: docker build --file deploy/Dockerfile --tag polisbot .
FROM python:3.13-slim AS build
RUN pip install --no-cache-dir uv
ENV UV_PROJECT_ENVIRONMENT=/opt/polisbot UV_PYTHON_DOWNLOADS=never UV_LINK_MODE=copy
WORKDIR /source
COPY pyproject.toml uv.lock ./
RUN uv sync --frozen --no-dev --no-install-project
COPY . .
RUN uv sync --frozen --no-dev --no-editable

FROM python:3.13-slim
RUN useradd --uid 10001 --create-home --home-dir /var/lib/polisbot polisbot
COPY --from=build /opt/polisbot /opt/polisbot
ENV PATH=/opt/polisbot/bin:$PATH POLISBOT_HTTP_HOST=0.0.0.0
USER 10001
WORKDIR /var/lib/polisbot
VOLUME /var/lib/polisbot
EXPOSE 8080
HEALTHCHECK --start-period=60s \
    CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8080/readyz', timeout=5)"]
ENTRYPOINT ["polisbot"]
CMD ["run"]
