import { Args, Context, Query, Resolver } from '@nestjs/graphql';
import { admitPage, type GraphqlContext } from '../graphql/graphql-context.js';
import { ProductPageObject, toPageObject } from '../graphql/product-page.object.js';
import { readInput, StorefrontInput } from '../graphql/storefront.input.js';
import { IdentityService } from '../identity/identity.service.js';
import { BrowseService } from './browse.service.js';

@Resolver()
export class BrowseResolver {
  constructor(
    private readonly identity: IdentityService,
    private readonly browser: BrowseService,
  ) {}

  @Query(() => ProductPageObject, { description: 'A page of a collection, named by its handle or id' })
  browse(
    @Args('collection') collection: string,
    @Args('input', { type: () => StorefrontInput, nullable: true }) input: StorefrontInput | null | undefined,
    @Context() context: GraphqlContext,
  ): Promise<ProductPageObject> {
    const call = admitPage(context);
    this.identity.authenticate(call);
    const request = readInput(input);
    return this.identity.serve(call, request, async (shopper) =>
      toPageObject(await this.browser.browse(shopper, collection, request)),
    );
  }
}
