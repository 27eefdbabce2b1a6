FROM node:22-bookworm-slim AS build
WORKDIR /app
COPY . .
RUN npm ci && npm prune --omit=dev --ignore-scripts

FROM node:22-bookworm-slim
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/prisma/migrations prisma/migrations
RUN ln -s /app/dist/apps/server/src/cli.js /usr/local/bin/planogram \
  && chmod +x dist/apps/server/src/cli.js \
  && install -d -o node -g node /data
ENV NODE_ENV=production HOST=0.0.0.0 PORT=4400 PLANOGRAM_DATA_DIR=/data
USER node
VOLUME /data
EXPOSE 4400
HEALTHCHECK --start-period=5m CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/health/ready`).then((reply) => process.exit(reply.ok ? 0 : 1))"]
ENTRYPOINT ["planogram"]
CMD ["serve"]
