# docker build -t pitchline . && docker run -p 127.0.0.1:3000:3000 -v pitchline:/data pitchline

FROM node:22-bookworm-slim AS build
WORKDIR /build
COPY package.json package-lock.json ./
RUN npm ci --include=dev --ignore-scripts --no-audit --no-fund
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts --no-audit --no-fund

FROM node:22-bookworm-slim
WORKDIR /app
# The program belongs to root, so the service can write only to its volume.
COPY --from=build /build/package.json ./
COPY --from=build /build/node_modules ./node_modules
COPY --from=build /build/dist ./dist
COPY --from=build /build/rules ./rules
COPY --from=build /build/catalog ./catalog
COPY --from=build /build/locales ./locales
COPY --from=build /build/releases ./releases
RUN install -d -o node -g node -m 700 /data && ln -s /app/dist/src/cli/main.js /usr/local/bin/pitchline

ENV NODE_ENV=production HOST=0.0.0.0 PORT=3000 PITCHLINE_DATA=/data
USER node
VOLUME /data
EXPOSE 3000
# /readyz succeeds only if a decision could be stored now. The image has no curl.
HEALTHCHECK --interval=30s --timeout=10s --start-period=30s CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/readyz`).then(({ ok }) => process.exit(ok ? 0 : 1), () => process.exit(1))"]
CMD ["node", "dist/server.js"]
