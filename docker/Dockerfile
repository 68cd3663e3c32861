# Build from the project's root, after bin/wattledger build: docker build -f docker/Dockerfile -t wattledger .
FROM eclipse-temurin:17-jre

RUN useradd --system --groups dialout --home-dir /var/lib/wattledger --create-home wattledger
COPY target/quarkus-app /opt/wattledger/lib
COPY bin/wattledger /opt/wattledger/bin/wattledger

USER wattledger
ENV WATTLEDGER_DATA=/var/lib/wattledger JAVA_OPTS=-XX:MaxRAMPercentage=60
VOLUME /var/lib/wattledger
EXPOSE 8080
ENTRYPOINT ["/opt/wattledger/bin/wattledger"]
CMD ["serve", "--host", "0.0.0.0"]
