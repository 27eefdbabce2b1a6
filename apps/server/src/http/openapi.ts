import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, getSchemaPath, SwaggerModule, type OpenAPIObject } from '@nestjs/swagger';
import { VERSION } from '../version.js';
import { ProblemDocument } from './problem-document.js';
import { DOCS_PATH, TOKEN_HEADER } from './routes.js';

export const ADMIN_SECURITY = 'adminKey';
export const STOREFRONT_SECURITY = 'storefrontToken';

/** Serves the OpenAPI page at /docs, and its document at /docs/openapi.json. */
export function serveOpenApi(app: INestApplication): void {
  const describe = (): OpenAPIObject => {
    const outline = new DocumentBuilder()
      .setTitle('Planogram')
      .setVersion(VERSION)
      .addSecurity(ADMIN_SECURITY, { type: 'http', scheme: 'bearer' })
      .addSecurity(STOREFRONT_SECURITY, { type: 'apiKey', in: 'header', name: TOKEN_HEADER })
      .addGlobalResponse({
        status: 'default',
        description: 'An error',
        content: { 'application/problem+json': { schema: { $ref: getSchemaPath(ProblemDocument) } } },
      })
      .build();
    return SwaggerModule.createDocument(app, outline, { extraModels: [ProblemDocument] });
  };
  SwaggerModule.setup(DOCS_PATH, app, describe, {
    jsonDocumentUrl: `${DOCS_PATH}/openapi.json`,
    customSiteTitle: 'Planogram API',
    swaggerOptions: { validatorUrl: null },
  });
}
