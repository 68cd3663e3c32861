# Build from the project's root, after bin/wattledger build: docker build -f docker/Dockerfile -t wattledger .
FROM eclipse-temurin:17-jre

RUN useradd --system --groups dialout --home-dir /var/lib/wattledger --create-home wattledger \
  && install -d -o wattledger /var/cache/wattledger
COPY target/quarkus-app /opt/wattledger/lib
COPY bin/wattledger /opt/wattledger/bin/wattledger

USER wattledger
ENV WATTLEDGER_DATA=/var/lib/wattledger XDG_CACHE_HOME=/var/cache JAVA_OPTS=-XX:MaxRAMPercentage=60
RUN /opt/wattledger/bin/wattledger prepare || true
VOLUME /var/lib/wattledger
EXPOSE 8080
ENTRYPOINT ["/opt/wattledger/bin/wattledger"]
CMD ["serve", "--host", "0.0.0.0"]
