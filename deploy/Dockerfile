# One image for the gateway and the five services. Build it from the repository's root.
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
COPY . /source
RUN /source/billing package --out /package && mkdir /billing && tar -xzf /package/*.tar.gz -C /billing --strip-components=1

FROM mcr.microsoft.com/dotnet/runtime-deps:10.0
RUN apt-get update && apt-get install -y --no-install-recommends curl fonts-dejavu-core && rm -rf /var/lib/apt/lists/* \
  && install -d -o "$APP_UID" -g "$APP_UID" -m 700 /data
COPY --from=build /billing/app /app
ENV ASPNETCORE_HTTP_PORTS=8080 BILLING_DataFolder=/data DOTNET_EnableDiagnostics=0 MASSTRANSIT_USAGE_TELEMETRY=false
USER $APP_UID
WORKDIR /app
EXPOSE 8080
CMD ["/app/Billing.Gateway"]
